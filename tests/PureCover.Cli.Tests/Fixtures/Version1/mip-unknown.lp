Minimize
 x + y + z
Subject To
 a: 13 x + 17 y - 29 z = 7
 b: 5 x - 3 y + 2 z >= 11
Generals
 x y z
End
