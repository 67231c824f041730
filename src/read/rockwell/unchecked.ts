/** Assumptions about Logix behaviour that no manual or recorded controller run has confirmed. */
export const UNCHECKED = {
  zeroDivisor:
    'With a zero divisor, DIV gives the dividend, or infinity for a REAL, and MOD gives 0.',
  precedence: 'In CPT and CMP, comparisons bind tighter than AND, XOR and OR.',
  retentive: 'Prescan clears the DN bit of an RTO.',
  sheetOrder:
    'Blocks of a sheet that no wire joins run in file order, and all before any output reference.',
  textNumbers: 'ST divides two integers as integers, even on the way into a REAL.',
  stringRest: 'To assign a literal to a string leaves the characters past its length as they are.',
} as const;
