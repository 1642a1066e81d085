# The mutants that no test catches, by function, and why each changes no result. `make mutation`
# fails if a count is wrong. A mutant that changes only the `strict` of a zip needs no entry.

conversion.to_real: {count: 4, why: "The powers of ten at which they differ are far outside a REAL's range, or well inside it."}
hexfloat.add: {count: 2, why: A total of zero has returned already.}
hexfloat.from_fraction: {count: 1, why: A value of zero has returned already.}
integers.quotient: {count: 4, why: "They differ only for a dividend of zero, whose sign is nothing, or a divisor of zero, which never comes."}
integers.wrap: {count: 1, why: Adding 2^31 and taking it away are the same modulo 2^32.}
storage.Common.__init__: {count: 2, why: Empty text is as false as None.}
watfiv.write_real: {count: 1, why: Both ways print exactly 10000 alike.}

check_certificate.changes_from: {count: 2, why: "A step divides each change exactly, so / is //."}
check_certificate.try_all_within: {count: 1, why: The penalty is 0 by default.}

textbook.build_tables: {count: 1, why: A sum may start from 0 or from Decimal(0).}

tally.Tally.add: {count: 1, why: A case with no optimum or nothing delivered has no loss either.}
tally.wilson_interval: {count: 1, why: The upper end passes 1 only by an error that rounding removes.}

examining._examine: {count: 1, why: It changes only how a note or a doubt spells the file's path.}
snapshots.snapshot: {count: 1, why: It changes only the wording of the error.}

judge.Judge.against: {count: 1, why: None is as false as False.}

yardsticks._at_random: {count: 1, why: "A district with one plan is drawn and dropped, which uses up a random number and favours no move."}
yardsticks._greedily: {count: 1, why: "Of two moves at one rate, the cheaper is followed by the rest of the dearer; and a move that adds nothing comes last."}

behaviour.in_every_order: {count: 3, why: "They look for the causes too, which only takes longer."}
checks.check: {count: 1, why: "It runs at import, before mutmut switches a mutant on."}
listings.score: {count: 1, why: A sum may start from 0 or from Decimal(0).}

money.misallocation: {count: 1, why: A difference of zero adds nothing.}
money.has_other_optimum: {count: 1, why: It changes only how soon a very hard search gives up.}
money._one_plan_at_each_cost: {count: 1, why: The two plans then have the same cost and benefit.}

dependence._Flows.__init__: {count: 1, why: Python allows no break or continue outside a loop.}

accepting._accept: {count: 1, why: "It loses the baseline's name in one error."}
examining.select: {count: 3, why: "A baseline in a folder is passed over for its content too, and the folder was fixed a moment before."}
locking.locked: {count: 1, why: "It loses the baseline's name in one error."}
locking._try_to_lock: {count: 7, why: "They are in the branch for Windows, which .ci/check-windows runs."}
locking._remove_and_close: {count: 1, why: "It is in the branch for Windows."}
locking._create_folder: {count: 1, why: "It moves a deadline by one tick of the clock."}
merging._cut: {count: 1, why: "No piece ends before a key at the top has set it."}
edits._plan_changes: {count: 1, why: "None is as false as False."}
comments.with_comments_of: {count: 3, why: "They differ only in an entry of 200 lines or more, and there only in where a comment is put."}
comments._lines: {count: 1, why: "The list is longer by a place that is never read."}
comments._scalars: {count: 1, why: "The other loader gives the same tokens, more slowly."}
views.baseline._change: {count: 1, why: "Two lists that drifted differ somewhere."}
views.baseline.baseline_report: {count: 2, why: "None is as false as an empty list."}
views.baseline.acceptance_report: {count: 1, why: "It changes how many names are listed before the rest are counted."}

behaviour.on_realistic_problems: {count: 1, why: "The range says which problems are run, and the count is not read."}
families.ExampleFamilies.get__trials: {count: 1, why: "An optimum of zero is false already."}
checks.feasibility_test: {count: 3, why: "A sum may start from 0; the trace has no cell with a decision of 0, and always has a UNIT."}
ledger.Timing.nearest_to: {count: 2, why: "With no compiler there is nothing to compare the default with."}
evidence.Evidence.get_solutions: {count: 1, why: "It differs only where HiGHS needs more than a minute."}
evidence.Evidence.get_redraws_that_moved: {count: 3, why: "They draw other benefits, and any will do."}
auditor.run_audit: {count: 1, why: "It differs only for a run that has every patched quirk for a cause."}
auditor._root_causes: {count: 1, why: "No finding rests on every claim."}
views.audit_behaviour._rule_at_work: {count: 1, why: "A run that the rule gives has a UNIT."}
views.audit_behaviour.undefined_blocks: {count: 1, why: "Every such page has INFN for its total."}
views.claims._formatted: {count: 1, why: "A multiple of a million that passes 60 also passes a million."}

sweep.sweep: {count: 1, why: "None is as false as False."}
sweep._worth_explaining: {count: 1, why: "It changes only whether causes are sought where every amount is zero."}
views.sweep._steps_table: {count: 1, why: "After an infeasible budget no district is listed as changed."}
causes.blame_for: {count: 1, why: "None is as false as no kinds."}
float_noise._is_long: {count: 2, why: "They skip a test that only saves time."}
in_memory._cell: {count: 1, why: "The reader takes a whole number's text for the same number."}

compare_files.compare_files: {count: 6, why: "They change how many names a note lists, or a value that is only tested for truth."}
compare_files._digest_of_figures: {count: 1, why: "Any figure will do for a problem that has no UNIT."}
cheapest.cheapest_as_good_as: {count: 3, why: "They change how soon a very hard search gives up, or matter only past 28 digits."}
views.worth.spent_beyond: {count: 3, why: "With no optimum, nothing is misallocated and the figure is not shown."}
views.archive_opening._copies: {count: 2, why: "They change how many copies are named before the rest are counted."}
views.archive._misallocation: {count: 4, why: "Where those figures are missing or zero, the sentence is not said."}
views.archive._by_file: {count: 1, why: "Neither 0 nor 1 is below zero."}
views.archive._file_row: {count: 1, why: "A loss of zero is false already."}

page.scan_page: {count: 1, why: The first missing number comes before the end of either range.}
pairing._places_for: {count: 2, why: "They add the top twice, or drop a place whose name is the whole path from the root."}
pairing._claims: {count: 1, why: The four fits stay in the same order.}
pairing._best_pages: {count: 1, why: A lone page is kept whether or not it has a table.}
printout.judge_page: {count: 1, why: A run with no layout has no assumptions.}
printout._against_1981: {count: 3, why: "The model's run is the same run, and only the lines of that judgement are read."}
printout._with_its_worth: {count: 3, why: "They work out again what is known, which only takes longer."}
spending.Spending.optimal_readings: {count: 1, why: It lifts a limit on the work.}
fewest_repairs.fewest_repairs: {count: 2, why: "The empty set has failed already, and there is no set larger than all."}
damage.salvage: {count: 3, why: The lines at those bounds are rows or headings already.}
damage._figure_words: {count: 2, why: With no reading there is nothing to compare the default with.}
views.printout._worth: {count: 1, why: A loss of zero is false already.}
views.printout._rows_of: {count: 3, why: "A line that matches, or that one side lacks, has no differing figures."}
views.printout.printout_blocks: {count: 2, why: They change where a very long line is cut when it is quoted.}
carriage._cut_into_records: {count: 3, why: "They look at one more character, or change only which length wins where a new page starts at district 1."}
printout.read_page: {count: 2, why: "A reply's text and ending are read only for a port, or where there is no table."}
machine_dependence._dependences: {count: 2, why: "They make a test that only saves time pass more often."}
machine_dependence._wraps: {count: 1, why: "A quotient reaches a whole number just when its whole part does."}
damage._may_be_label: {count: 2, why: "No word has a likeness of exactly 0.7 to five letters, and one of 20 letters is far below it."}
