"""The experiment of Ng, Lee, Chan and Qin (2017): its instances, runs, tables and figures."""
