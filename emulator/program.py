"""MAIN, RETRNS and SEARCH of Report 239-4, Appendix A.5, statement for statement.

Do not mend anything here. The repairs live in `sofa.original`.

Reading this beside the listing:

- The comment that ends a line is that statement's FORTRAN label. A statement with none is
  counted from a label near it: 1400+2 is the second after 1400, and 1200-1 is the one before
  1200. Events quote these comments (see `emulator.sites`), so they must stay on their lines.
- A CONTINUE is the end of its loop, and a GO TO is the `break`, `continue` or `else` that bears
  its label. Where the listing jumps over a block, the condition here is the opposite one.
- Arrays hold words, so REAL arithmetic goes through the machine, `m`. `wrap` cuts an INTEGER to
  32 bits; storing into an array does so too. `do` is a DO loop, and `AA` is COMMON /AA/.
- A QUIRK mark names an entry of the catalogue, legacy/quirks.yaml.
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
    for I in do(1, AA.NDIS):                                        # 1300+1
        # QUIRK unit-truncation: every remainder is dropped, here and down to 1500+1.
        MIN[I] = m.divide(MIN[I], UNIT)                             # 1300+2
        MAX[I] = m.divide(MAX[I], UNIT)                             # 1300+3
        NOAL = NALT[I]                                              # 1300+4
        for J in do(1, NOAL):                                       # 1400-2
            C[I, J] = m.divide(C[I, J], UNIT)                       # 1400-1
            # end of loop                                           # 1400
        # QUIRK thirtieth-plan: column 31 of C is column 1 of B.
        C[I, NOAL + 1] = C[I, NOAL]                                 # 1400+1
        # end of loop                                               # 1500
    AA.CAPT = m.divide(AA.CAPT, UNIT)                               # 1500+1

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
            # QUIRK benefit-by-difference: B is never looked at.
            BI[I, J] = m.subtract(FS[I], RIGH)                      # 1700-2
        else:                                                       # 1700-1
            BI[I, J] = FS[I]                                        # 1700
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
    if I <= 1:                                                      # 1100-5
        AA.KK = MAX[I]                                              # 1100-4
        AA.LL = MIN[I]                                              # 1100-3
        K = AA.LL                                                   # 1100-2
        # QUIRK first-stage: a plan fills every state up to the next plan's cost, best or not.
        for J in do(1, NOAL):                                       # 1100-1
            while K < C[I, J + 1]:                                  # 1100
                F[I, K] = B[I, J]                                   # 1100+1
                D[I, K] = J                                         # 1100+2
                K = K + 1                                           # 1100+3
                # back to 1100                                      # 1100+4
            # end of loop                                           # 1200
        F[I, AA.KK] = B[I, NOAL]                                    # 1200+1
        D[I, AA.KK] = NOAL                                          # 1200+2
        # on to 2200                                                # 1200+3

    elif I != AA.NDIS:                                              # 1300
        # QUIRK bounds-ignored: MIN and MAX size the table, and no plan is tested against them.
        AA.KK = wrap(AA.KK + MAX[I])                                # 1300+1
        AA.LL = wrap(AA.LL + MIN[I])                                # 1300+2
        # QUIRK budget-ceiling: a later district with a negative cost would need states above it.
        if AA.KK > AA.CAPT:                                         # 1300+3
            AA.KK = AA.CAPT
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
                if MAXCH > AA.CAPT:                                 # 1400+1
                    MAXCH = AA.CAPT
                # QUIRK early-exit: the jump is to 1700, past the plans not yet tried.
                if IK < MINCH:                                      # 1400+2
                    break
                if IK <= MAXCH:                                     # 1400+3
                    FSTR = m.add(B[I, J], F[I1, IK])                # 1400+4
                    if not m.less(FSTR, F[I, K]):                   # 1400+5
                        F[I, K] = FSTR                              # 1400+6
                else:                                               # 1400+7
                    # QUIRK surplus-overwrite: F is replaced with no comparison.
                    F[I, K] = m.add(B[I, J], F[I1, MAXCH])          # 1500
                # QUIRK decision-overwrite: a plan that lost at 1400+5 comes here too.
                D[I, K] = J                                         # 1600
                # end of loop                                       # 1650
            # end of loop                                           # 1700
        # on to 2200                                                # 1700+1

    else:
        for J in do(1, NOAL):                                       # 1750
            K = AA.CAPT                                             # 1750+1
            # QUIRK last-stage-reset: inside the loop, these wipe out every earlier plan.
            F[I, K] = m.real(AA.INFN)                               # 1750+2
            D[I, K] = -1                                            # 1750+3
            IK = wrap(K - C[I, J])                                  # 1750+4
            MAXCH = 0                                               # 1900-5
            MINCH = 0                                               # 1900-4
            for L in do(1, I1):                                     # 1900-3
                MAXCH = wrap(MAXCH + MAX[L])                        # 1900-2
                MINCH = wrap(MINCH + MIN[L])                        # 1900-1
                # end of loop                                       # 1900
            if MAXCH > AA.CAPT:                                     # 1900+1
                MAXCH = AA.CAPT
            if IK >= MINCH:                                         # 1900+2
                if IK <= MAXCH:                                     # 1900+3
                    FSTR = m.add(B[I, J], F[I1, IK])                # 1900+4
                    if not m.less(FSTR, F[I, K]):                   # 1900+5
                        F[I, K] = FSTR                              # 1900+6
                else:                                               # 1900+7
                    # QUIRK surplus-overwrite: as at 1500.
                    F[I, K] = m.add(B[I, J], F[I1, MAXCH])          # 2000
            # QUIRK decision-overwrite: as at 1600, and here an unaffordable plan comes too.
            D[I, K] = J                                             # 2100
            # end of loop                                           # 2150

    ILOW[I] = AA.LL                                                 # 2200
    IHIG[I] = AA.KK                                                 # 2200+1
    return                                                          # 2200+2


def SEARCH(AA: Commons) -> None:
    _, IHIG, ID, FS = AA.CC.arrays
    C, _, _ = AA.DD.arrays
    D, F = AA.EE.arrays

    I = AA.NDIS                                                     # 1200-14
    # QUIRK no-feasibility-check: nothing asks whether any allocation was affordable.
    FS[I] = F[I, AA.CAPT]                                           # 1200-13
    J = D[I, AA.CAPT]                                               # 1200-12
    ID[I] = J                                                       # 1200-11
    # Our copy spells this I1, and the loop's limit, II. We take that for a misread scan: with II
    # the program does not print Table VI (docs/fidelity.md).
    I1 = I - 1                                                      # 1200-10
    IS = wrap(AA.CAPT - C[I, J])                                    # 1200-9
    # QUIRK single-district: the loop runs even when I1 is 0.
    for I in do(1, I1):                                             # 1200-8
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
