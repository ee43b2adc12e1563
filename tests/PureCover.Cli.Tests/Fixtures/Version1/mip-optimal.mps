NAME          KNAPSACK
ROWS
 N  value
 L  room
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    a         value     -8             room      5
    b         value     -11            room      7
    c         value     -6             room      4
    MARKER    'MARKER'                 'INTEND'
    d         value     -1             room      3
RHS
    RHS       room      14
BOUNDS
 UP BOUND     a         2
 UP BOUND     b         1
ENDATA
