Maximize
 profit: 2 x + y + 0.5 z + 1
Subject To
 sum: x + y + z <= 4
 gap: x - y <= 2
End
