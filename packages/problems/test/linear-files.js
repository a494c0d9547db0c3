/** Its optimum is 33, with 3 chairs, 2 tables, no overtime and the shop open. */
export const MPS = `NAME          workshop
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 L  hours
 G  orders
 L  opening
COLUMNS
    M1        'MARKER'                 'INTORG'
    chairs    profit               5   wood                 2
    chairs    hours                1   orders               1
    chairs    opening              1
    tables    profit               9   wood                 3
    tables    hours                3   orders               1
    open      profit              -4   opening            -10
    M2        'MARKER'                 'INTEND'
    overtime  profit            -4.5   hours               -1
RHS
    RHS       profit              -4   wood                12
    RHS       hours                9   orders               2
RANGES
    RNG       orders               4
BOUNDS
 UP BND       chairs              10
 UP BND       tables              10
 BV BND       open
 UP BND       overtime           2.5
ENDATA
`;
