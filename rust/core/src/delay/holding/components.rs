//! Connected components, by union-find.

/// The numbers below `count` in the sets that `pairs` join. The sets and their members are in order.
pub fn components(
    count: usize,
    pairs: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    let mut parents: Vec<usize> = (0..count).collect();
    for (one, other) in pairs {
        let (one, other) = (root(&mut parents, one), root(&mut parents, other));
        parents[one.max(other)] = one.min(other);
    }
    let mut sets = vec![Vec::new(); count];
    for member in 0..count {
        sets[root(&mut parents, member)].push(member);
    }
    sets.retain(|set| !set.is_empty());
    sets
}

fn root(parents: &mut [usize], mut member: usize) -> usize {
    while parents[member] != member {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    member
}
