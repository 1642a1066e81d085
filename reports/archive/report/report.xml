<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="8" failures="7" errors="0" time="0">
  <testsuite tests="8" failures="7" errors="0" time="0" name="The 1981 program against the optimum" skipped="0">
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-1.deck" time="0">
      <failure message="The page in pages/bridges/year-1.lst matches the emulator, and is not a true page of the optimum.">The page in pages/bridges/year-1.lst matches the emulator, and is not a true page of the optimum.
Its plans cost $49,774,121 and really deliver 61.418.
The 1981 program prints 64.088, delivers 61.418 and overspends by $944,044; the optimum is 63.439, so 2.021 is lost. UNIT's truncation is what lets it overspend: the program cuts each cost down to a multiple of $1,000,000, and at those costs its plans fit the budget (unit-truncation).
The loss is 3.2% of the optimum. Other plans deliver at least as much for $2,250,606 less. That is the avoidable cost.
Of the $49,774,121 spent, $12,735,483 is misallocated. That is money that the best allocation would move between districts, not money wasted. The exception is $1,737,494 of it, which it would not spend at all.
The causes, with what each does by itself: unit-truncation (overspends), decision-overwrite (loses 5.376) and last-stage-reset (loses 1.017).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-2.deck" time="0">
      <failure message="The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 40.475.">The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 40.475.
The causes, with what each does by itself: decision-overwrite (gives no table) and last-stage-reset (gives no table).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-3.deck" time="0">
      <failure message="The page in pages/bridges/year-3.lst matches the emulator, and is not a true page of the optimum.">The page in pages/bridges/year-3.lst matches the emulator, and is not a true page of the optimum.
Its plans cost $39,000,000 and really deliver 10.000.
The 1981 program prints 18.000 and delivers 10.000; the optimum is 18.000, so 8.000 is lost.
The loss is 44.4% of the optimum. Other plans deliver at least as much for $6,000,000 less. That is the avoidable cost.
Of the $39,000,000 spent, $6,000,000 is misallocated. That is money that the best allocation would move between districts, not money wasted. The exception is $2,000,000 of it, which it would not spend at all. Another optimum exists, which divides the money otherwise. Measured against that one, this figure may differ.
The one cause is decision-overwrite.</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/bridges/year-4.deck" time="0" />
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-1.deck" time="0">
      <failure message="The page in pages/resurfacing/year-1.lst matches the emulator, and is not a true page of the optimum.">The page in pages/resurfacing/year-1.lst matches the emulator, and is not a true page of the optimum.
Its plans cost $68,000,000 and really deliver 107.823.
The 1981 program prints 115.292 and delivers 107.823; the optimum is 117.490, so 9.667 is lost.
The loss is 8.2% of the optimum. Other plans deliver at least as much for $4,000,000 less. That is the avoidable cost.
Of the $68,000,000 spent, $23,000,000 is misallocated. That is money that the best allocation would move between districts, not money wasted.
The causes, with what each does by itself: decision-overwrite (loses 9.667) and last-stage-reset (loses 2.198).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-2.deck" time="0">
      <failure message="The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 60.701.">The 1981 program has no defined result: its tables name no plan for district 4 with the money that is left for it. The optimum is 60.701.
The causes, with what each does by itself: decision-overwrite (gives no table) and last-stage-reset (gives no table).</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-3.deck" time="0">
      <failure message="The page in pages/resurfacing/year-3.lst differs from the emulator on 3 lines, and is not a true page of the optimum.">The page in pages/resurfacing/year-3.lst differs from the emulator on 3 lines, and is not a true page of the optimum.
It matches the page of the program with decision-overwrite repaired. No fewer repairs give it. A match does not prove which program printed a page.
Its plans cost $87,000,000 and really deliver 130.960. The loss is 0.1% of the optimum. No cheaper plans deliver as much, so the avoidable cost is $0.
Of the $87,000,000 spent, $4,000,000 is misallocated. That is money that the best allocation would move between districts, not money wasted.
For comparison only: The 1981 program prints 130.960 and delivers 125.675; the optimum is 131.135, so 5.460 is lost.</failure>
    </testcase>
    <testcase classname="The 1981 program against the optimum" name="decks/resurfacing/year-4.deck" time="0">
      <failure message="The page in pages/resurfacing/year-4.lst differs from the emulator on 4 lines, and shows an optimal allocation.">The page in pages/resurfacing/year-4.lst differs from the emulator on 4 lines, and shows an optimal allocation.
Its plans cost $42,000,000 and really deliver 62.558.
For comparison only: The 1981 program prints 54.426 and delivers 53.998; the optimum is 62.558, so 8.560 is lost.</failure>
    </testcase>
    <system-out>The two programs diverge on 7 of 8 problems. The 1981 program prints a wrong table for 5, and has no defined result for 2.
In the 6 runs that can be measured, the median loss is 6.2% of the best benefit. The worst is 44.4%, in decks/bridges/year-3.deck.
The avoidable cost is $20,250,606 of the $300,774,121 spent: as much benefit could be had for that much less. All these figures leave out 2 files, listed below.
The program overspends by $944,044 in 1 file.
Against the best allocations, district 5 gained most, $32,269,182; district 1 lost most, $42,997,989.
Of 5 printed pages, 3 match the 1981 program, 1 matches the optimum and 1 matches a repaired program. That leaves 3 decks and 1 page unpaired.</system-out>
  </testsuite>
</testsuites>
