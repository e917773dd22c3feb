% A ProbLog program: a burglary or an earthquake may set off the alarm, and then a neighbour may call.
0.1::burglary.
0.2::earthquake.
0.9::alarm :- burglary.
0.3::alarm :- earthquake.
0.7::calls :- alarm.

evidence(calls).
query(burglary).
