-- Multiples, significant digits and division.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_to_multiple(123.7456, 0.05)|123.75
round_to_multiple(6.05, 0.1)|6.1
round_to_multiple(7.38, 0.05::numeric(12,6))|7.400000
round_to_multiple(7.38, trim_scale(0.05::numeric(12,6)))|7.40
round_to_multiple(1.025, 0.05, 'half_even')|1.00
round_to_multiple(-7, 15, 'floor')|-15
round_to_multiple(1, 0)|error 22023
round_significant(-38.5, 2, 'half_even')|-38
round_significant(1.5, 4)|1.500
round_significant(9.99, 2)|10
round_significant(0.09996, 3)|0.100
round_significant(123456, 2)|120000
round_significant(0.00, 3)|0
round_significant(1, 0)|error 22023
round_div(738000, 28800, 2)|25.63
round_div(1e17, 3, 2)|33333333333333333.33
round_div(49999999999999999999999, 1e23)|0
round_div(-1, 1001, 0, 'floor')|-1
round_div(1, -8, 2, 'half_even')|-0.12
round_div(1, 0)|error 22012
\.
SELECT run_cases();

-- Scales, signs, carries and special values.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_to_multiple(7, 0.250)|7.000
round_to_multiple(-0.01, 0.05)|0.00
round_to_multiple(15000, 1e4, 'half_even')|20000
round_to_multiple(0.26, 0.05, '05up')|0.30
round_to_multiple(1e40 + 0.025, 0.050, 'half_odd') - 1e40|0.050
round_to_multiple(value => 1.10, step => 0.05, mode => 'unnecessary')|1.10
round_to_multiple('NaN', 0.05)|NaN
round_to_multiple('-Infinity', 0.05)|-Infinity
round_to_multiple('NaN', 0)|error 22023
round_to_multiple(1, 'NaN')|error 22023
round_to_multiple(1, 'Infinity')|error 22023
round_to_multiple('NaN', 1, 'up')|error 22023
round_to_multiple(1, NULL)|NULL
round_to_multiple(1e41 - 1, 1e17 - 1)|99999999999999999999999999999999990000000
round_significant(0.00099999, 2)|0.0010
round_significant(9999.5, 4)|10000
round_significant(99, 1, 'floor')|90
round_significant(99.995, 4)|100.0
round_significant(value => 1200, digits => 2, mode => 'unnecessary')|1200
round_significant('Infinity', 2)|Infinity
round_significant('NaN', 0)|error 22023
round_significant(0, 1, 'up')|error 22023
round_div(0, -3, 2)|0.00
round_div(-1, 300, 2)|0.00
round_div(1, 3, 40)|0.3333333333333333333333333333333333333333
round_div(1, 1e50, -2, 'ceiling')|100
round_div(-1, 1e50, 0, 'floor')|-1
round_div(15e50 + 1, 1e49, -2, 'half_toward_zero')|200
round_div(15e50, 1e49, -2, 'half_toward_zero')|100
round_div(dividend => 1, divisor => 8, places => 3, mode => 'unnecessary')|0.125
round_div(1, 0, 0, 'up')|error 22023
round_div(0, 0)|error 22012
round_div('NaN', 0)|NaN
round_div(1, 'NaN')|NaN
round_div('Infinity', 0)|error 22012
round_div('Infinity', -2)|-Infinity
round_div('Infinity', 'Infinity')|NaN
round_div(1, '-Infinity', 0, 'floor')|0
round_div(1, 'Infinity', 2)|0.00
\.
SELECT run_cases();

-- An error names the argument, but shows no amount.
SELECT round_to_multiple(1, -0.05);
SELECT round_to_multiple(1.02, 0.05, 'unnecessary');
SELECT round_significant(1, -3);
SELECT round_significant(1.25, 2, 'unnecessary');
SELECT round_div(7, 0.00);
SELECT round_div(1, 3, 2, 'unnecessary');
SELECT round_div(1e100, 3, 2, 'unnecessary');
