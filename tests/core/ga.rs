//! The thesis's genetic algorithm against its own theory.

use ifs_playground::encode::papers::ga::fitness::{Function, Judge};
use ifs_playground::encode::papers::ga::genome::{Decoder, breed};
use ifs_playground::encode::papers::ga::plans::{Breeder, Record};
use ifs_playground::render::as_target;
use ifs_playground::{Map, Mask, Search, Target};
use kurbo::Rect;
use proptest::prelude::*;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use crate::support::*;

const DECODER: Decoder = Decoder { extent: Rect::new(-10.0, -5.0, 20.0, 15.0), wide: false };

/// One generation of solutions whose fitness is their place in the population.
fn generation(seed: u64, plan: impl Fn(&mut Breeder, &mut dyn FnMut(&[u8]) -> f64) -> Record) -> Record {
    let population = (0..100).map(|rank| vec![rank; 6].into()).collect();
    plan(&mut Breeder { population, longest: 4, mutation: 0.01, random: Pcg32::seed_from_u64(seed) }, &mut |genome| {
        f64::from(genome[0])
    })
}

#[test]
fn d1_leaves_13_4_percent_unevaluated_and_gives_1_plus_2_nu_shares() {
    let records: Vec<Record> =
        (0..1000).map(|seed| generation(seed, |breeder, fitness| breeder.d1(2, fitness))).collect();
    let unevaluated =
        records.iter().flat_map(|record| &record.parents).filter(|solution| solution.fitness.is_none()).count();
    assert!((unevaluated as f64 / 1e5 - 0.134).abs() < 0.003);
    for rank in [0, 25, 50, 75, 99] {
        let shares = records.iter().map(|record| f64::from(record.shares[rank])).sum::<f64>() / 1000.0;
        assert!((shares - (1.0 + 2.0 * rank as f64 / 100.0)).abs() < 0.12, "rank {rank} has {shares}");
    }
    assert!(
        records
            .iter()
            .all(|record| record.shares.iter().sum::<u32>() == 200 && record.shares.iter().all(|&shares| shares >= 1))
    );
}

#[test]
fn r2_gives_children_in_proportion_to_fitness() {
    let records: Vec<Record> = (0..500).map(|seed| generation(seed, |breeder, fitness| breeder.r2(fitness))).collect();
    for rank in [0, 50, 99] {
        // One share on average comes from being a random mate.
        let children = records.iter().map(|record| f64::from(record.shares[rank])).sum::<f64>() / 500.0 - 1.0;
        assert!((children - rank as f64 / 49.5).abs() < 0.15, "rank {rank} has {children}");
    }
}

#[test]
fn every_genome_in_the_default_range_contracts() {
    // The scales' extremes, with every difference between the angles.
    for (r1, r2, angle) in [0x80, 0x81, 0x7f]
        .into_iter()
        .flat_map(|r1| [0x80, 0x7f].into_iter().flat_map(move |r2| (0..=255).map(move |angle| (r1, r2, angle))))
    {
        assert!(DECODER.decode(&[r1, r2, 0, angle, 0, 0]).0[0].contractivity() < 1.0);
    }
    for_all(2000, any::<[u8; 6]>(), |genome| assert!(DECODER.decode(&genome).0[0].contractivity() < 1.0));
}

#[test]
fn genomes_decode_as_in_section_6_3() {
    let (maps, s) = DECODER.decode(&[64, 0xe0, 64, 0, 0x80, 0x7f]);
    let half = 0.5 / std::f64::consts::SQRT_2;
    assert_eq!((maps[0], s), (Map::new([0.0, 0.0, half, -half / 2.0, -10.0, 15.0]), half));
    assert_eq!(Decoder { wide: true, ..DECODER }.decode(&[127, 0, 0, 0, 0, 0]).1, 127.0 / 128.0);
}

#[test]
fn crossover_takes_one_stretch_of_the_ring_and_mutation_flips_one_bit() {
    for_all(500, (any::<u64>(), 0..=16_usize, any::<bool>()), |(seed, longest, mutate)| {
        let birth = breed(&[0; 18], &[255; 18], longest, f64::from(u8::from(mutate)), &mut Pcg32::seed_from_u64(seed));
        let bits: Vec<bool> = (0..144).map(|at| birth.crossed[at / 8] << (at % 8) & 0x80 != 0).collect();
        assert_eq!((0..144).filter(|&at| bits[at] != bits[(at + 1) % 144]).count(), 2);
        assert!(bits.iter().filter(|&&bit| bit).count() <= 8 * longest + 15);
        assert_eq!(
            birth.child.iter().zip(&birth.crossed).map(|(child, crossed)| (child ^ crossed).count_ones()).sum::<u32>(),
            u32::from(mutate)
        );
    });
}

#[test]
fn the_quick_hausdorff_distance_is_the_all_pairs_one() {
    for_all(300, (masks(40, 30), any::<[u8; 18]>(), 1..4_usize), |(mask, genome, subsampling)| {
        let mut judge = Judge::new(&Target::from_mask(&mask).unwrap(), subsampling);
        judge.make_collage(&DECODER.decode(&genome).0);
        assert_eq!(judge.hausdorff(), judge.hausdorff_by_all_pairs());
    });
}

#[test]
fn the_fitness_functions_are_those_of_section_6_5() {
    let mut judge = Judge::new(&Target::from_mask(&Mask::from_fn(40, 40, |_, _| true)).unwrap(), 1);
    // Three quarters of the square, so the far corner is 20 pixels from the collage.
    let maps = [(-10.0, -10.0), (10.0, -10.0), (-10.0, 10.0)].map(|(e, f)| Map::new([0.5, 0.0, 0.0, 0.5, e, f]));
    let mut fitness =
        |coverage, hausdorff, contractivity| judge.fitness(&maps, 0.5, Function { coverage, hausdorff, contractivity });
    assert_eq!(
        [
            fitness(false, true, true),
            fitness(true, false, true),
            fitness(true, true, true),
            fitness(true, false, false)
        ],
        [0.5 / 21.0, 0.375, 0.375 / 21.0, 0.75]
    );
}

#[test]
fn a_shrinks_the_maps_and_dropping_the_contractivity_term_swells_them() {
    let target = as_target(&preset("sierpinski"), None).unwrap().0;
    let largest = |fitness, term| {
        let search = searched(&target, &settings("ga", &[("fitness", fitness), ("contractivity", term)]), 1000);
        assert_eq!((search.progress().generation, search.progress().done), (100, true));
        search
            .best()
            .unwrap()
            .system
            .maps()
            .iter()
            .flat_map(|map| [0, 1].map(|axis| map.scales_and_angles()[axis].abs()))
            .fold(0.0, f64::max)
    };
    assert!(
        largest("a", "on") < largest("b", "on")
            && largest("b", "on") < largest("b", "off")
            && largest("b", "off") > 0.65
    );
}

#[test]
fn a_saved_population_is_resumed() {
    let target = target_of("sierpinski", 60);
    let first = searched(&target, &settings("ga", &[]), 60);
    let mut again = settings("ga", &[]);
    again.population = first.first_island().population();
    assert!(searched(&target, &again, 1).progress().mean > 0.8 * first.progress().mean);

    again.population = Some(include_str!("../samples/population-1.txt").into());
    assert_eq!(Search::new(&target, &again).unwrap().first_island().population(), again.population);
    again.population = Some("ifs-playground population 1\n0011223344556677".into());
    assert_fails(Search::new(&target, &again), "line 2");
}
