// Package alarms measures how often the tests on samples reject a model.
//
// These rates are from "go run ./tools/benchmark alarms", with 1,000 trials for each figure, at
// the level 0.05. docs/internals/statistics.md sums them up. The first table has the false
// alarms, by the number of samples. A true rate of 0.05 comes out between 0.036 and 0.064
// nineteen times in twenty.
//
//	structure      model                                           30     300    3,000  100,000  10⁹
//	triangle       shared fair bits, 4 values                      0.000  0.000  0.000  0.000    0.000
//	triangle       shared rare bits, 4 values                      0.000  0.000  0.000  0.000    0.000
//	triangle       shared skewed dice, 16 values                   0.000  0.000  0.000  0.000    0.000
//	triangle       A = B, and C apart, 16 values                   0.000  0.000  0.000  0.000    0.000
//	instrumental   Z = X + L, Y = L, 2 values                      0.000  0.000  0.000  0.001    0.000
//	instrumental   Z = X, Y apart, 16 values                       0.000  0.000  0.000  0.000    0.000
//	A → B → C      a walk on 2 values                              0.020  0.045  0.048  0.053    0.049
//	A → B → C      a walk on 8 values                              0.020  0.050  0.042  0.059    0.045
//	A → B → C      independent dice, 16 values                     0.001  0.049  0.048  0.045    0.038
//	bell           noisy bits                                      0.021  0.038  0.027  0.029    0.028
//	bell22         one shared bit                                  0.005  0.016  0.015  0.015    0.019
//	bell22         a shared die of 8                               0.010  0.009  0.022  0.013    0.025
//	chsh           gaps, a shared die of 3                         0.000  0.003  0.018  0.042    0.048
//	ring4          parities of biased bits                         0.008  0.018  0.022  0.014    0.017
//	bell22         the middle of the CHSH facet                    0.017  0.021  0.024  0.028    0.029
//	bell22         that facet, with rare settings                  0.014  0.019  0.027  0.019    0.027
//	bell22         that facet, with rare outcomes                  0.000  0.000  0.015  0.026    0.013
//	bell22         a vertex                                        0.000  0.000  0.000  0.000    0.000
//	bell22         near a vertex, with rare settings and outcomes  0.005  0.003  0.017  0.013    0.016
//	chsh           gaps, with rare contexts and outcomes           0.000  0.003  0.024  0.043    0.052
//	iv             the middle of Pearl's facet                     0.005  0.018  0.007  0.011    0.009
//	iv             that facet, with a rare instrument              0.000  0.007  0.012  0.015    0.010
//	iv             a vertex                                        0.000  0.000  0.000  0.000    0.000
//	Verma's graph  noisy bits                                      0.021  0.023  0.030  0.032    0.023
//	A → B → C      all three in bins                               0.000  0.000  0.000  0.000    0.000
//	A → B → C      the ends in bins                                0.010  0.044  0.049  0.036    0.048
//	instrumental   I(X;Y) = H(Z), 2 values; entropies only         0.000  0.034  0.051  0.057    0.052
//	instrumental   I(X;Y) = H(Z), 16 values; entropies only        0.000  0.000  0.005  0.053    0.046
//	instrumental   I(X;Y) = H(Z), a rare Z; entropies only         0.000  0.006  0.055  0.054    0.053
//
// Here bell22 is the catalogue's bell22-classical. The second table has the power.
//
//	structure         model                                        samples  power
//	A → B → C         I(A;C|B) = 0.14 bits, 8 values               1,000    1.00
//	A → B → C         I(A;C|B) = 0.002 bits, 8 values              100,000  1.00
//	triangle          2 shared bits and 2 private ones, 16 values  1,000    1.00
//	triangle          3 shared bits and a private one, 16 values   1,000    1.00
//	triangle          noisy copies of one bit                      100      1.00
//	bell22-classical  Tsirelson's box                              400      1.00
//	iv                Pearl's sum at 1.2                           500      0.99
package alarms
