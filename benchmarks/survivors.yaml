# The mutants that no test catches, by function, and why each changes no result. `make mutation`
# fails if a count is wrong. "strict" is the argument of a zip whose lists have one length anyway.

conversion.to_real: {count: 4, why: "The powers of ten at which they differ are far outside a REAL's range, or well inside it."}
devices.LinePrinter.write: {count: 3, why: strict}
hexfloat.add: {count: 2, why: A total of zero has returned already.}
hexfloat.from_fraction: {count: 1, why: A value of zero has returned already.}
integers.quotient: {count: 4, why: "They differ only for a dividend of zero, whose sign is nothing, or a divisor of zero, which never comes."}
integers.wrap: {count: 1, why: Adding 2^31 and taking it away are the same modulo 2^32.}
storage.Common.__init__: {count: 2, why: Empty text is as false as None.}
watfiv._CheckedArray._stray: {count: 3, why: strict}
watfiv.write_real: {count: 1, why: Both ways print exactly 10000 alike.}

check_certificate.changes_from: {count: 5, why: "strict; and a step divides each change exactly, so / is //."}
check_certificate.chosen_plans: {count: 3, why: strict}
check_certificate.try_all_within: {count: 1, why: The penalty is 0 by default.}

textbook.build_tables: {count: 4, why: strict; and a sum may start from 0 or from Decimal(0).}
textbook.walk_back: {count: 3, why: strict}

kinds.kinds_of: {count: 3, why: strict}

tally.Tally.add: {count: 1, why: A case with no optimum or nothing delivered has no loss either.}
tally.wilson_interval: {count: 1, why: The upper end passes 1 only by an error that rounding removes.}

accepting._accept: {count: 2, why: They lose the baseline's name in one error.}
examining._examine: {count: 1, why: It changes only how a note or a doubt spells the file's path.}
examining.select: {count: 2, why: A folder's baseline is passed over for its content too.}
snapshots.snapshot: {count: 1, why: It changes only the wording of the error.}

judge.Judge._allocation_shown: {count: 3, why: strict}
judge.Judge.against: {count: 1, why: None is as false as False.}
judge.Judge.against_optimum: {count: 6, why: strict}
judge.differing_figures: {count: 2, why: A zip is not strict by default.}

yardsticks.delivered_by_yardsticks: {count: 3, why: strict}
yardsticks._at_random: {count: 1, why: "A district with one plan is drawn and dropped, which uses up a random number and favours no move."}
yardsticks._greedily: {count: 1, why: "Of two moves at one rate, the cheaper is followed by the rest of the dearer; and a move that adds nothing comes last."}
yardsticks._benefit: {count: 3, why: strict}

behaviour.in_every_order: {count: 3, why: "They look for the causes too, which only takes longer."}
checks.check: {count: 1, why: "It runs at import, before mutmut switches a mutant on."}
listings.score: {count: 1, why: A sum may start from 0 or from Decimal(0).}

spending.spending_on: {count: 6, why: strict}
totals.by_district: {count: 3, why: strict}
money.misallocation: {count: 4, why: strict; and a difference of zero adds nothing.}
money.has_other_optimum: {count: 1, why: It changes only how soon a very hard search gives up.}
money._one_plan_at_each_cost: {count: 1, why: The two plans then have the same cost and benefit.}

dependence._Flows.__init__: {count: 1, why: Python allows no break or continue outside a loop.}
dependence._Flows._block: {count: 3, why: strict}
dependence._Flows._call: {count: 2, why: A zip is not strict by default.}
