# shellcheck shell=sh disable=SC2059,SC2154
VISCOELASTIC=$(cd "$BUILD/bin" && pwd)/viscoelastic

# with TEXT FLAG...: a quick run on a file that holds the text, in printf's notation.
with() {
    printf -- "$1" >m.csv && shift
    "$VISCOELASTIC" --material m.csv --modes 1 --tolerance 1e-3 --out out "$@"
}
# gives WEIGHTS TEXT FLAG...: the series has these weights, for the times 4 and 1/8 and perhaps an equilibrium.
gives() {
    weights=$1 && shift
    runs 0 with "$@"
    grep -qx "weights,$weights" out/settings.csv || { cat out/settings.csv && return 1; }
    grep -qx 'rates,\(0 \)\?0.25 8' out/settings.csv
}
# refuses WORDS TEXT FLAG...
refuses() {
    words=$1 && shift
    rm -rf out
    runs 2 with "$@"
    said "$words"
    test ! -e out
}
# near QUANTITY ROW COLUMN VALUE SHARE: a value in midpoint.csv.
near() {
    grep ",$1," out/midpoint.csv | sed -n "$2p" | cut -d, -f"$3" |
        awk -v want="$4" -v share="$5" '{ print; off = $1 / want - 1 } END { exit !(NR == 1 && off * off < share * share) }'
}

test_a_material_reads_the_same_in_every_layout() {
    while IFS= read -r text; do gives '1500 250.5' "$text"; done <<'END'
tau,modulus\n4,1500\n0.125,250.5\n
E [MPa], Time (s)\r\n250.5, 0.125\r\n\r\n1.5e3, 4
\357\273\277rate;E_i / MPa;remark\n0,25;1.500;"a; b"\n8;250,5;\n;;\n
i\tTAU_I\tE_I\n-\ts\tMPa\n1\t4\t1,500.0\n2\t1.25D\342\210\22201\t250.5\n3\t7\t0\n
Rubber, 20 \260C; "new" mix\nTemperature,20\n\n# fitted\nrel_time,modulus\n4,1500 # slow\n# 1,1\n.125,250.5\nSource: made up\n
# tau, modulus\n4 1500\n  0.125 \t 250.5\n
Relaxation time and modulus at 20 C\nrelaxation time [s]   E [MPa]\n4   1500\n1.25e-1   250.5\n
"# tau,E",\n4,"1,500"\n0.125,250.5\n
#,tau,G [Pa]\n1,4,1500\n2,0.125,250.5\n
sep=|\ntau|E\n4|1\302\240500\n0,125|2,505 \303\227 10^2\n
tau E\n# modulus vs time\n4 1500 slow\n0.125 250.5\n
"tau"," E"\n"4"," 1500"\n"0.125"," 250.5"\n
| tau | E |\n|---|---|\n| 4 | 1500 |\n| 0.125 | 250.5 |\n
END
    printf 'τ\tE\r\n4\t1500\r\n0.125\t250.5\r\n' >clean
    for encoding in UTF-16 UTF-16LE UTF-16BE; do
        gives '1500 250.5' "$(iconv -f UTF-8 -t $encoding clean | od -An -vto1 | tr -d '\n' | tr ' ' '\134')"
    done
    gives '1500 250.5' '4, 1500\n0.125, 250.5' --columns tau,modulus
    gives '1500 250.5' 'Versuch 3\nNr;Modul;Zeit\n1;1500;4\n2;250,5;0,125\n' --columns -,E,tau
    gives '1500 250.5' 'tau,G\n4,1500\n0.125,250.5\n' --columns tau,modulus
    gives '1500 250.5' 'tau,E,modulus\n4,1,1500\n0.125,2,250.5\n' --columns tau,-,modulus
}

test_a_material_gets_its_equilibrium_modulus() {
    while IFS= read -r text; do gives '250 1000 750' "$text"; done <<'END'
# E0 = 2000 MPa\n# rel_mod, rel_time\n0.375,0.125\n0.5,4\n
"# Rubber, E_0: 2,000.0 MPa, at 20 C";\nTau;G\n4;0,5\n0,125;0,375\n
E0 [MPa];2000\ntau;g [%%]\n4;50\n0,125;37,5\n
i,tau_i,alpha_i,E_0,E_i\n-,s,-,MPa,MPa\n1,4,0.5,2000,1000\n2,0.125,0.375,2000,750\n
tau,E\n4,1000\n0.125,750\n# E0 = 2000\n
tau,E\ninf,250\n4,1000\n0.125,750\n
tau,E\n4,1000\n0.125,750\nE_inf,250\n
i,tau,E\n1,4,1000\n2,0.125,750\n\342\210\236,,250\n
rate,E\n0,250\n0.25,1000\n8,750\n
# Einf = 250\ntau,E\n4,1000\n0.125,750\n
END
    gives '250 1000 750' 'tau,E\n4,1000\n0.125,750\n' --equilibrium 250
    said 'equilibrium modulus: 250'
    gives '500 500.25' '# E0 = 1000\ntau,g\n4,0.5\n0.125,0.50025\n'
    said 'taken for rounding'
}

test_a_bad_or_ambiguous_material_names_the_cause() {
    while IFS='|' read -r words text; do refuses "$words" "$text"; done <<'END'
--columns tau,modulus|4,1500\n1,250\n
line 4: the modulus is negative|tau,E\n\n4,1500\n1,-3.0e-1\n
line 2: the modulus is '15OO'|tau,E\n4,15OO\n1,250\n
line 2: the time is '#N/A'|tau,E\n#N/A,1500\n1,250\n
line 3: the modulus is missing|tau,E\n4,1500\n1\n
line 3: the time is missing|tau,E\n4,1500\n,250\n
line 2: the time is 0|tau,E\n0,1500\n
line 3 holds 'Total'|name,tau,E\nslow,4,1500\nTotal,4,1500\n
line 2 has 3 cells|tau,E\n1,5,200\n
line 2 has 2 cells|i tau E\n1 4\n2 1 250\n
may mean 1.5 or 1500|tau;E\n4;1.500\n
may mean 1500 or 1.5|tau\tE\n4\t1,500\n
line 1: E0 is '1.739'|# E0 = 1.739\ntau;g\n4;0,5\n
line 1: E0 is '1.7 x 1000'|# E0 = 1.7 x 1000\ntau,g\n4,0.5\n
need E0|tau,G\n4,1500\n
add up to 1.2|# E0 = 9\ntau,g\n4,0.5\n1,0.7\n
If they are relative|# E0 = 900\ntau,modulus\n4,0.5\n1,0.2\n
another unit|# E0 = 2 GPa\ntau,E [MPa]\n4,1500\n
of one kind|tau,E [MPa],G [MPa]\n4,1500,500\n
line 3: the modulus is not E0 times|# E0 = 9\ntau,g,E\n4,0.5,3\n
two equilibrium moduli|# Einf = 7\ntau,E\ninf,5\n4,1500\n
line 3 is a header|tau,E\n4,1500\ntau,E\n1,250\n
line 2 is a header|4,1500\ntau,E\n1,250\n
all its moduli are 0|tau,E\n4,0\n
no row|tau,E\n
hold a logarithm|tau (log10),E\n4,1500\n
hold a logarithm|tau,E\n[s],[log Pa]\n4,9\n
hold a rate|tau [1/s],E\n4,1500\n
hold a time|rate [s],E\n4,1500\n
hold a modulus|tau,E\nMPa,s\n1500,4\n
hold a compliance|tau,E [MPa^-1]\n4,1500\n
END
    refuses "line 1: the modulus is '15x'" '4,15x\n1,250\n' --columns tau,modulus
    refuses "line 1: the time is '4 1500'" '4 1500\n1.5,250.5\n2.5,1.25\n' --columns tau,modulus
    refuses "calls it 'E'" 'E,tau\n1500,4\n' --columns tau,modulus
    refuses 'two equilibrium moduli' '# E0 = 9\ntau,g\n4,0.5\n' --equilibrium 1
    refuses --equilibrium 'tau,E\n4,1500\n' --equilibrium 1,5
    refuses --columns 'tau,E\n4,1500\n' --columns tau
    refuses --weights 'tau,E\n4,1500\n' --weights 1 --rates 1
    refuses 'line 161: too many terms' "tau,E\n$(seq -f '%g,1' 160)"
    refuses 'at most 1000000' 'tau,E\n4,1500\n%1000000s'
    runs 2 "$VISCOELASTIC" --equilibrium 1
    said 'needs --material'
}

test_a_material_is_right_in_any_units() {
    # One mode at rest under the load has the displacement 4 / (pi^3 E).
    runs 0 "$VISCOELASTIC" --weights 1e9,1e9,0 --rates 0,1,5 --modes 1 --t-end 1e3 --out out
    near displacement 240 5 1.29006138e-10 1e-6
    grep -q ',displacement,400,1.290061e-10,' out/midpoint.csv
    not grep -q warning ../said

    # 35 terms in pascals. The values are sums over the poles of the transform, by mpmath with 120 digits.
    stiff="tau,E\ninf,8e7\n$(seq -f '1e%g,5e7' -5 28)"
    runs 0 with "$stiff" --t-end 1e9 --tolerance 1e-3,1e-15
    said 'left out at the relative tolerance 1e-15'
    said rounding
    not grep -q DISAGREES ../said
    near displacement 240 5 1.21369821e-10 1e-6
    near displacement 240 6 1.21369821e-10 1e-6
    near velocity 241 6 -1.30516549e-18 1e-6
    runs 0 with "$stiff" --t-end 1e9 --tolerance 1e-15
    said 'fixed steps'
    near displacement 240 5 1.21369821e-10 1e-6

    runs 0 with "tau,E\n$(seq -f '%g,1' 159)" --equilibrium 1
    not grep -q warning ../said
}

test_make_draws_a_material_and_tells_of_a_disagreement() {
    cp -R "$project/experiments/viscoelastic" experiments
    cp experiments/viscoelastic/example.csv 'my polymer.csv'
    runs 0 make viscoelastic ARGS='--material "my polymer.csv" --t-end 1e4 --modes 4' OUT=mine
    said 'equilibrium modulus: 96,'
    not grep -qi warning ../said
    test -s mine/midpoint.png
    grep -q '^prony,9,1000000,96$' mine/relaxation.csv

    sed -i 's/sqrt(8) \/ ((double)/sqrt(8.001) \/ ((double)/' experiments/viscoelastic/main.c
    runs 0 make viscoelastic ARGS='--t-end 50 --modes 4' OUT=mine
    said DISAGREES
    runs 1 build/bin/viscoelastic
}

test_a_material_keeps_the_released_columns_and_marks_its_bounds() {
    runs 0 with 'tau,E\n4,1500\n'
    head -n 1 out/errors.csv | grep -qx 'kernel,parameter,quantity,tolerance,error_max,steps,remark'
    test "$(grep -c ',both rounded up$' out/errors.csv)" = 2
}
