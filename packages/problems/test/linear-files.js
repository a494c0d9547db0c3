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

/** The same problem, but for the name. */
export const LP = `\\ A workshop
Maximize
 profit: 5 chairs + 9 tables - 4 open - 4.5 overtime + 4
Subject To
 wood: 2 chairs + 3 tables <= 12
 hours: chairs + 3 tables - overtime <= 9
 orders: 2 <= chairs + tables <= 6
 opening: chairs - 10 open <= 0
Bounds
 chairs <= 10
 0 <= tables <= 10
 overtime <= 2.5
Generals
 chairs tables
Binaries
 open
End
`;

/** The workshop's optimum as Gurobi writes it. */
export const VALUES = "# Objective value = 33\nchairs 3\ntables 2\nopen 1\novertime 0\n";
