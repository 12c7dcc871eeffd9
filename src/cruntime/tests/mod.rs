//! Compiles pieces with real C compilers and checks what they compute.

mod numbers;

#[test]
fn no_piece_hides_another_of_its_name() {
    for (name, versions) in super::PIECES.iter().filter(|(_, versions)| versions.len() > 1) {
        let earlier = &versions[..versions.len() - 1];
        assert!(earlier.iter().all(|piece| piece.condition.is_some()), "{name} is defined twice");
    }
}
