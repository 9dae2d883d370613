-- The number that the user sees, or the binary value.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_float(1.005::float8, 2)|1.01
round_float(1.005::float8, 2, exact => true)|1
round_float(2.675::float8, 2, 'half_even')|2.68
round_float(2.675::float8, 2, 'half_even', true)|2.67
round_float(2.675::real, 2)|2.68
round_float(0.5549999999999999::float8, 2)|0.55
round_float(0.29::float8, 2, 'floor')|0.29
round_float(-0.1::float8)|0
round_float(1.7e308::float8, -308, 'ceiling')|error 22003
\.
SELECT run_cases();

-- Types, zeros, the ends of the range, and special values.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_float(1234567.5::real, 0, 'floor')::float8|1234567
round_float(0.1::real, 9, 'ceiling', true)::float8 = 0.100000002::real|true
pg_typeof(round_float(1::real))|real
pg_typeof(round_float(1.5))|double precision
round_float(value => 0.125::float8, places => 2, mode => 'half_even', exact => true)|0.12
round_float(0.1::float8 + 0.2::float8, 2, 'ceiling')|0.31
round_float(0.1::float8, 1, 'unnecessary')|0.1
round_float(0.1::float8, 1, 'unnecessary', true)|error 22000
round_float(1.5e-10::float8, 20)|1.5e-10
round_float(1.005::real * 100)|100
round(float_to_numeric(1.005::real) * 100)|101
round_float('-0'::float8)|0
round_float('-0'::real)|0
round_float(-1e-300::float8, 2)|0
round_float(5e-324::float8, 324, 'floor', true)|5e-324
round_float(5e-324::float8, 323, 'floor')|0
round_float(1e-45::real, 45, 'floor', true)|1e-45
round_float(1.7976931348623157e308::float8, 2)|1.7976931348623157e+308
round_float(3.4e38::real, -38, 'ceiling')|error 22003
round_float('NaN'::float8, 2)|NaN
round_float('-Infinity'::real, 2)|-Infinity
round_float('NaN'::float8, 2, 'up')|error 22023
round_float(0::real, 2, 'up')|error 22023
round_float(1::float8, 2, exact => NULL)|NULL
\.
SELECT run_cases();

-- A decimal exactly between two floats reads back as one of them, and is then
-- its shortest decimal, although the server does not print it.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_float(9e9::real, -9, 'floor') = 9e9::real|true
round_float(-9e9::real, -9, 'trunc') = -9e9::real|true
round_float(3e10::real, -10, 'ceiling') = 3e10::real|true
round_float(round_float(9.3e9::real, -9), -9, 'unnecessary') = 9e9::real|true
round_float(1e23::float8, -23, 'floor') = 1e23::float8|true
round_float(9e9::real, -9, 'floor', exact => true) = 8e9::real|true
round_float(9000000512::real, -9, 'ceiling') = 1e10::real|true
round_float(33554450::real, -1, 'floor') = 33554450::real|true
SELECT count(*) FROM generate_series(1e6, 2e10, 1e6) n WHERE round_float(n::real, -6, 'floor') <> n::real OR round_float(n::real, -6, 'ceiling') <> n::real|0
\.
SELECT run_cases();

-- A float's decimal, which never ends in a zero after the point.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
float_to_numeric(0.5549999999999999::float8)|0.5549999999999999
float_to_numeric(1234567.5::real)|1234567.5
float_to_numeric(9e9::real)|9000000000
float_to_numeric(1e23::float8)|100000000000000000000000
float_to_numeric(0.1::real, exact => true)|0.100000001490116119384765625
float_to_numeric('-0'::float8)|0
float_to_numeric('-inf'::real)|-Infinity
float_to_numeric('NaN'::float8)|NaN
round_to_multiple(float_to_numeric(2.34::float8), 0.05, 'ceiling')|2.35
round_significant(float_to_numeric(0.5549999999999999::float8), 2)|0.55
float_to_numeric(100::float8)|100
float_to_numeric(2.50::float8, true)|2.5
float_to_numeric(1.5e-7::float8)|0.00000015
float_to_numeric(1e23::float8, exact => true)|99999999999999991611392
float_to_numeric('-0'::real, true)|0
float_to_numeric('inf'::float8, true)|Infinity
float_to_numeric(5e-324::float8) = 5e-324|true
scale(float_to_numeric(5e-324::float8, true))|1074
float_to_numeric(1.7976931348623157e308::float8) = 1.7976931348623157e308|true
float_to_numeric(1::float8, NULL)|NULL
\.
SELECT run_cases();

-- No setting changes a result, on the short way or the long.
SET extra_float_digits = -15;
SELECT round_float(0.5549999999999999::float8, 2) = 0.55::float8 AS short_way,
       round_float(5.549999999999999e-30::float8, 31) = 5.5e-30::float8 AS long_way,
       float_to_numeric(0.5549999999999999::float8);
RESET extra_float_digits;

SELECT round_float(1.7e308::float8, -308, 'ceiling');
SELECT round_float(2.675::real, 2, 'unnecessary');
