use super::{Duo, Race, Walker};
use crate::generate::Dice;
use crate::model::Length;
use crate::{Distinction, Effort, certify, distinguish, family};

#[test]
fn the_race_agrees_with_distinguish_along_a_walk() {
    let (race, dice) = (&mut Race::default(), &mut Dice::new(1, 0));
    let mut walker = Walker::fresh(3);
    let mut longest = 0;

    for _ in 0..60 {
        walker.walk(300, race, dice);
        let models = walker.duo.to_models().unwrap();
        let effort = Effort::default().length(Length(walker.length().into()));

        let answer = distinguish(&models[0], &models[1], effort).unwrap();
        let Distinction::Different { word, .. } = answer else {
            panic!("{answer:?} on {walker:?}");
        };
        assert_eq!(word.len() as u32, walker.length());

        let read_back = Walker::on(Duo::from_models(&models).unwrap(), race).unwrap();
        assert_eq!(read_back.length(), walker.length());
        longest = longest.max(walker.length());
    }
    assert!(longest >= 6, "{longest}");
}

#[test]
fn a_race_that_gives_up_has_no_length() {
    let case = certify(&family("sawtooth", &[4]).unwrap()).unwrap();
    let (duo, race) = (Duo::from_path(&case).unwrap(), &mut Race::default());

    let finish = race.run(&duo, Race::MOST_STEPS).unwrap();
    assert_eq!(
        case.length,
        Some(Some(Length(u64::from(finish.length) - 1)))
    );
    assert_eq!(race.run(&duo, finish.steps - 1), None);
}
