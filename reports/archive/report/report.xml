<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="8" failures="7" errors="0" time="0">
  <testsuite tests="8" failures="7" errors="0" time="0" name="The 1981 program against the optimum" skipped="0">
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-1.deck" time="0">
      <failure message="The page in pages/bridges/year-1.lst matches the emulator, and does not show the optimum.">The page in pages/bridges/year-1.lst matches the emulator, and does not show the optimum.
Its plans cost $49,774,121 and really deliver 61.418. They overspend by $944,044. They misallocate $12,735,483.
The 1981 program prints 64.088, delivers 61.418 and overspends by $944,044; the optimum is 63.439, so 2.021 is lost. UNIT's truncation is what lets it overspend: the program cuts each cost down to a multiple of $1,000,000, and at those costs its plans fit the budget (unit-truncation). It misallocates $12,735,483 of the $49,774,121 that it spends, by giving districts more than that optimum does.
The causes, with what each does by itself: unit-truncation (overspends), decision-overwrite (loses 5.376) and last-stage-reset (loses 1.017).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-2.deck" time="0">
      <failure message="The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 40.475.">The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 40.475.
The causes, with what each does by itself: decision-overwrite (gives no table) and last-stage-reset (gives no table).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-3.deck" time="0">
      <failure message="The page in pages/bridges/year-3.lst matches the emulator, and does not show the optimum.">The page in pages/bridges/year-3.lst matches the emulator, and does not show the optimum.
Its plans cost $39,000,000 and really deliver 10.000. They misallocate $6,000,000. Another optimum exists, which divides the money otherwise. Measured against that one, this figure may differ.
The 1981 program prints 18.000 and delivers 10.000; the optimum is 18.000, so 8.000 is lost. It misallocates $6,000,000 of the $39,000,000 that it spends, by giving districts more than that optimum does. Another optimum exists, which divides the money otherwise. Measured against that one, this figure may differ.
The one cause is decision-overwrite.</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-4.deck" time="0" />
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-1.deck" time="0">
      <failure message="The page in pages/resurfacing/year-1.lst matches the emulator, and does not show the optimum.">The page in pages/resurfacing/year-1.lst matches the emulator, and does not show the optimum.
Its plans cost $68,000,000 and really deliver 107.823. They misallocate $23,000,000.
The 1981 program prints 115.292 and delivers 107.823; the optimum is 117.490, so 9.667 is lost. It misallocates $23,000,000 of the $68,000,000 that it spends, by giving districts more than that optimum does.
The causes, with what each does by itself: decision-overwrite (loses 9.667) and last-stage-reset (loses 2.198).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-2.deck" time="0">
      <failure message="The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 60.701.">The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 60.701.
The causes, with what each does by itself: decision-overwrite (gives no table) and last-stage-reset (gives no table).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-3.deck" time="0">
      <failure message="The page in pages/resurfacing/year-3.lst differs from the emulator on 3 lines, and does not show the optimum.">The page in pages/resurfacing/year-3.lst differs from the emulator on 3 lines, and does not show the optimum.
It matches the page of the program with decision-overwrite repaired. No fewer repairs give it. A match does not prove which program printed a page.
Its plans cost $87,000,000 and really deliver 130.960. They misallocate $4,000,000.
For comparison only: The 1981 program prints 130.960 and delivers 125.675; the optimum is 131.135, so 5.460 is lost. It misallocates $10,000,000 of the $87,000,000 that it spends, by giving districts more than that optimum does.</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-4.deck" time="0">
      <failure message="The page in pages/resurfacing/year-4.lst differs from the emulator on 4 lines, and shows an optimal allocation.">The page in pages/resurfacing/year-4.lst differs from the emulator on 4 lines, and shows an optimal allocation.
Its plans cost $42,000,000 and really deliver 62.558.
For comparison only: The 1981 program prints 54.426 and delivers 53.998; the optimum is 62.558, so 8.560 is lost. It misallocates $10,000,000 of the $42,000,000 that it spends, by giving districts more than that optimum does.</failure>
    </testcase>
    <system-out>The two programs diverge on 7 of 8 problems.
The 1981 program misallocates $61,735,483 of the $300,774,121 that it spends. That is the money that districts get beyond what the best allocation gives them. Both figures leave out 2 files, listed below. In 1 file, more than one allocation is the best. We measure against one of them, and count $6,000,000. Another might give another figure.
It overspends the budget in 1 file, by $944,044. UNIT's truncation is what lets it overspend. UNIT is the step in which the program counts money, and it cuts each cost down to a whole number of steps.
In 1 file it reaches the best benefit, but with $2,000,000 of extra spending: cheaper plans do as well.
The most is misallocated in decks/resurfacing/year-1.deck ($23,000,000), decks/bridges/year-1.deck ($12,735,483) and decks/resurfacing/year-3.deck ($10,000,000).
Of 5 printed pages, 3 match the 1981 program, 1 matches the optimum and 1 matches a repaired program. That leaves 3 decks and 1 page unpaired. The totals above are for the program's own runs, whatever the pages show.</system-out>
  </testsuite>
</testsuites>
