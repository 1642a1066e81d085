"""RAMS-SOFA-1 with every patch applied. `make reports` generates this file; do not edit it.

It is emulator/program.py, whose head explains the labels, with the patches for 12 quirks.
A MENDED mark stands at each change, and docs/quirks.md gives the reasons. To run it on a deck:

    python reports/mended_program.py < legacy/example.deck

No patch can mend the other 4 quirks. They are limits of the machine or of the declared
storage, and no statement is to blame:

- integer-wrap: Ten card columns hold more than a 32-bit integer, and nothing checks: 9999999999 is
  read as 1410065407. The repair: No statement changes. Integers get as many bits as they need.
- table-limits: The arrays hold 30 districts, 30 plans and states 1 to 600, and no subscript is
  checked. The repair: No statement changes. The arrays are sized for the problem, and take states
  below 1.
- single-precision: A REAL has six hexadecimal digits, and every conversion and sum is cut, not
  rounded. The repair: No statement changes. A REAL becomes an exact decimal, and every digit is
  printed.
- finite-infinity: INFN stands for minus infinity but is an ordinary number. Its value is lost with
  the first page; only the threshold depends on our assumption of -999999. The repair: No statement
  changes. INFN becomes a true minus infinity, which the 1981 machine lacked.

The patch for unit-truncation counts in a finer UNIT but cannot enlarge the tables, so a deck in odd
dollars usually meets table-limits instead. sofa/solvers/textbook.py has none of these limits.
"""

from emulator.integers import do, wrap
from emulator.lost_page import FORMAT, Commons
from emulator.machine import Machine

# fmt: off


def MAIN(m: Machine, AA: Commons) -> None:
    # QUIRK table-limits: no subscript is ever checked against these arrays.
    MIN, _, NALT = AA.BB.arrays
    MAX, _, ID, FS = AA.CC.arrays
    C, B, BI = AA.DD.arrays
    READ, WRITE = m.reader.read, m.printer.write

    # QUIRK integer-wrap: ten columns hold more than 32 bits do.
    AA.NDIS, AA.CAPT, UNIT = READ(FORMAT[500])                      # 1100-3
    for I in do(1, AA.NDIS):                                        # 1100-2
        NALT[I], MIN[I], MAX[I] = READ(FORMAT[500])                 # 1100-1
        # end of loop                                               # 1100
    for I in do(1, AA.NDIS):                                        # 1100+1
        NOAL = NALT[I]                                              # 1100+2
        for J in do(1, NOAL):                                       # 1200-2
            # QUIRK single-precision: from here on a benefit has six hex digits.
            _KALT, C[I, J], B[I, J] = READ(FORMAT[510])             # 1200-1
            # end of loop                                           # 1200
        # end of loop                                               # 1300
    # MENDED unit-truncation
    from math import gcd
    for I in do(1, AA.NDIS):
        UNIT = gcd(UNIT, AA.CAPT, MIN[I], MAX[I], *(C[I, J] for J in do(1, NALT[I])))
    for I in do(1, AA.NDIS):                                        # 1300+1
        MIN[I] = m.divide(MIN[I], UNIT)                             # 1300+2
        MAX[I] = m.divide(MAX[I], UNIT)                             # 1300+3
        NOAL = NALT[I]                                              # 1300+4
        for J in do(1, NOAL):                                       # 1400-2
            C[I, J] = m.divide(C[I, J], UNIT)                       # 1400-1
            # end of loop                                           # 1400
        # MENDED thirtieth-plan: taken out                          # 1400+1
        # MENDED bounds-ignored
        KEPT = [J for J in do(1, NOAL) if MIN[I] <= C[I, J] <= MAX[I]]
        NALT[I] = len(KEPT)
        if NALT[I] < NOAL:
            for J, OLD in enumerate(KEPT + KEPT[-1:], start=1):
                C[I, J], B[I, J] = C[I, OLD], B[I, OLD]
        # end of loop                                               # 1500
    AA.CAPT = m.divide(AA.CAPT, UNIT)                               # 1500+1
    # MENDED no-feasibility-check
    COSTS = [[C[I, J] for J in range(1, NALT[I] + 1)] for I in do(1, AA.NDIS)]
    if not all(COSTS) or sum(map(min, COSTS)) > AA.CAPT:
        return WRITE([" NO FEASIBLE ALLOCATION"])

    for I in do(1, AA.NDIS):                                        # 1600-2
        RETRNS(m, AA, I)                                            # 1600-1
        # end of loop                                               # 1600
    SEARCH(AA)                                                      # 1600+1

    WRITE(FORMAT[666])                                              # 1600+2
    WRITE(FORMAT[600])                                              # 1600+3
    WRITE(FORMAT[610])                                              # 1600+4
    TOTC = 0                                                        # 1600+5
    for I in do(1, AA.NDIS):                                        # 1600+6
        MIN[I] = MIN[I] * UNIT                                      # 1600+7
        MAX[I] = MAX[I] * UNIT                                      # 1600+8
        J = ID[I]                                                   # 1600+9
        C[I, J] = C[I, J] * UNIT                                    # 1600+10
        # QUIRK integer-wrap: the total can pass 32 bits when no card does.
        TOTC = wrap(TOTC + C[I, J])                                 # 1600+11
        # Our copy has the next test twice. The second can never jump.
        if I != 1:                                                  # 1700-6, 1700-5
            II = I - 1                                              # 1700-4
            RIGH = FS[II]                                           # 1700-3
            # MENDED benefit-by-difference
            BI[I, J] = B[I, J]                                      # 1700-2
            FS[I] = m.add(RIGH, B[I, J])
        else:                                                       # 1700-1
            # MENDED benefit-by-difference
            BI[I, J] = FS[I] = B[I, J]                              # 1700
        # both ways meet                                            # 1800
        WRITE(FORMAT[620], I, MIN[I], MAX[I], C[I, J], BI[I, J])    # 1800+1
        # end of loop                                               # 2000
    TOTR = FS[AA.NDIS]                                              # 2000+1
    WRITE(FORMAT[630], TOTC, TOTR)                                  # 2000+2
    WRITE(FORMAT[666])                                              # 2000+3
    return                                                          # 2000+4


def RETRNS(m: Machine, AA: Commons, I: int) -> None:
    MIN, ILOW, NALT = AA.BB.arrays
    MAX, IHIG, _, _ = AA.CC.arrays
    C, B, _ = AA.DD.arrays
    D, F = AA.EE.arrays

    I1 = I - 1                                                      # 1100-7
    NOAL = NALT[I]                                                  # 1100-6
    # MENDED budget-ceiling
    CEILING = AA.CAPT + sum(max(0, -MIN[L]) for L in range(I + 1, AA.NDIS + 1))
    CEILING_BEFORE = CEILING + max(0, -MIN[I])
    if I <= 1:                                                      # 1100-5
        AA.KK = MAX[I]                                              # 1100-4
        AA.LL = MIN[I]                                              # 1100-3
        # MENDED first-stage
        for K in do(AA.LL, AA.KK):                                  # 1100-2
            F[I, K], D[I, K] = m.real(AA.INFN), -1
            for J in sorted(do(1, NOAL), key=lambda J: C[I, J]):
                if C[I, J] <= K and (D[I, K] < 0 or m.less(F[I, K], B[I, J])):
                    F[I, K], D[I, K] = B[I, J], J
        # MENDED first-stage: taken out                             # 1100-1
            # MENDED first-stage: taken out                         # 1100
                # MENDED first-stage: taken out                     # 1100+1
                # MENDED first-stage: taken out                     # 1100+2
                # MENDED first-stage: taken out                     # 1100+3
                # MENDED first-stage: taken out                     # 1100+4
            # MENDED first-stage: taken out                         # 1200
        # MENDED first-stage: taken out                             # 1200+1
        # MENDED first-stage: taken out                             # 1200+2
        # on to 2200                                                # 1200+3

    elif I != AA.NDIS:                                              # 1300
        AA.KK = wrap(AA.KK + MAX[I])                                # 1300+1
        AA.LL = wrap(AA.LL + MIN[I])                                # 1300+2
        # MENDED budget-ceiling
        AA.KK = min(AA.KK, CEILING)                                 # 1300+3
        for K in do(AA.LL, AA.KK):                                  # 1300+4
            # QUIRK finite-infinity: INFN stands for "impossible", but it is only a number.
            F[I, K] = m.real(AA.INFN)                               # 1300+5
            D[I, K] = -1                                            # 1300+6
            for J in do(1, NOAL):                                   # 1300+7
                IK = wrap(K - C[I, J])                              # 1300+8
                MAXCH = 0                                           # 1400-5
                MINCH = 0                                           # 1400-4
                for L in do(1, I1):                                 # 1400-3
                    MAXCH = wrap(MAXCH + MAX[L])                    # 1400-2
                    MINCH = wrap(MINCH + MIN[L])                    # 1400-1
                    # end of loop                                   # 1400
                # MENDED budget-ceiling
                MAXCH = min(MAXCH, CEILING_BEFORE)                  # 1400+1
                # MENDED early-exit
                if IK < MINCH:                                      # 1400+2
                    continue
                # MENDED surplus-overwrite
                IK = min(IK, MAXCH)  # so that 1500 is never reached
                if IK <= MAXCH:                                     # 1400+3
                    FSTR = m.add(B[I, J], F[I1, IK])                # 1400+4
                    if not m.less(FSTR, F[I, K]):                   # 1400+5
                        F[I, K] = FSTR                              # 1400+6
                        # MENDED decision-overwrite
                        D[I, K] = J
                else:                                               # 1400+7
                    F[I, K] = m.add(B[I, J], F[I1, MAXCH])          # 1500
                    # MENDED decision-overwrite
                    D[I, K] = J
                # MENDED decision-overwrite: taken out              # 1600
                # end of loop                                       # 1650
            # end of loop                                           # 1700
        # on to 2200                                                # 1700+1

    else:
        # MENDED last-stage-reset
        K = AA.CAPT
        F[I, K] = m.real(AA.INFN)
        D[I, K] = -1
        for J in do(1, NOAL):                                       # 1750
            # MENDED last-stage-reset: taken out                    # 1750+1
            # MENDED last-stage-reset: taken out                    # 1750+2
            # MENDED last-stage-reset: taken out                    # 1750+3
            IK = wrap(K - C[I, J])                                  # 1750+4
            MAXCH = 0                                               # 1900-5
            MINCH = 0                                               # 1900-4
            for L in do(1, I1):                                     # 1900-3
                MAXCH = wrap(MAXCH + MAX[L])                        # 1900-2
                MINCH = wrap(MINCH + MIN[L])                        # 1900-1
                # end of loop                                       # 1900
            # MENDED budget-ceiling
            MAXCH = min(MAXCH, CEILING_BEFORE)                      # 1900+1
            if IK >= MINCH:                                         # 1900+2
                # MENDED surplus-overwrite
                IK = min(IK, MAXCH)  # so that 2000 is never reached
                if IK <= MAXCH:                                     # 1900+3
                    FSTR = m.add(B[I, J], F[I1, IK])                # 1900+4
                    if not m.less(FSTR, F[I, K]):                   # 1900+5
                        F[I, K] = FSTR                              # 1900+6
                        # MENDED decision-overwrite
                        D[I, K] = J
                else:                                               # 1900+7
                    F[I, K] = m.add(B[I, J], F[I1, MAXCH])          # 2000
                    # MENDED decision-overwrite
                    D[I, K] = J
            # MENDED decision-overwrite: taken out                  # 2100
            # end of loop                                           # 2150

    ILOW[I] = AA.LL                                                 # 2200
    IHIG[I] = AA.KK                                                 # 2200+1
    return                                                          # 2200+2


def SEARCH(AA: Commons) -> None:
    _, IHIG, ID, FS = AA.CC.arrays
    C, _, _ = AA.DD.arrays
    D, F = AA.EE.arrays

    I = AA.NDIS                                                     # 1200-14
    # MENDED single-district
    if I == 1:
        AA.CAPT = min(AA.CAPT, IHIG[I])
    FS[I] = F[I, AA.CAPT]                                           # 1200-13
    J = D[I, AA.CAPT]                                               # 1200-12
    ID[I] = J                                                       # 1200-11
    # Our copy spells this I1, and the loop's limit, II. We take that for a misread scan: with II
    # the program does not print Table VI (docs/fidelity.md).
    I1 = I - 1                                                      # 1200-10
    IS = wrap(AA.CAPT - C[I, J])                                    # 1200-9
    # MENDED single-district
    for I in range(1, I1 + 1):                                      # 1200-8
        II = AA.NDIS - I                                            # 1200-7
        K = IS                                                      # 1200-6
        if IS > IHIG[II]:                                           # 1200-5
            K = IHIG[II]
        FS[II] = F[II, K]                                           # 1200-4
        J = D[II, K]                                                # 1200-3
        ID[II] = J                                                  # 1200-2
        IS = wrap(IS - C[II, J])                                    # 1200-1
        # end of loop                                               # 1200
    return                                                          # 1200+1


if __name__ == "__main__":
    import sys

    from emulator.job import run_program

    job = run_program(sys.modules[__name__], sys.stdin.read().splitlines())
    if job.stop:
        sys.exit(f"The run is {job.status}: {job.stop}")
    print(job.page)
