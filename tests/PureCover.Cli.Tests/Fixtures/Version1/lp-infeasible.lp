Minimize
 x + y
Subject To
 low: x + y >= 5
 high: x + 2 y <= 3
End
