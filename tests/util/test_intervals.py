import numpy as np
import pytest

from rassp._util.intervals import jackknife, student_quantile


@pytest.mark.parametrize(("freedom", "t"), [(1, 12.706), (2, 4.303), (9, 2.262), (99, 1.984)])
def test_quantiles_are_those_of_the_tables(freedom, t):
    assert student_quantile(freedom) == pytest.approx(t, abs=0.0011)


def test_a_mean_over_units_of_one_size_has_students_interval():
    values = np.array([1.0, 3, 4, 6, 8, 14])
    found = jackknife(lambda kept: values[kept].mean(), np.array([0, 0, 1, 1, 2, 2]), least=0)
    margin = 4.303 * np.std([2, 5, 11], ddof=1) / np.sqrt(3)
    assert found == pytest.approx({"value": 6, "low": 0, "high": 6 + margin}, abs=0.01)


def test_one_unit_has_no_interval():
    assert jackknife(np.sum, np.zeros(3, dtype=int)) == {"value": 3, "low": None, "high": None}
