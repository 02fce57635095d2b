a,b,
c
0
a*b-1,
b*a-1,
c-a^2-1/2*b
