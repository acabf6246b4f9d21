//! Big numbers in C: their products, their memory, and integers that no double holds.

use predgen_tests::expected::Constructed;
use predgen_tests::oracle::{Exact, Format, Rounded};
use predgen_workloads::seeded;
use rand::RngExt;

use crate::c_expected::code;
use crate::c_flags::REWRITING;
use crate::c_program::{Program, SANITIZERS, dispatcher, header};

const STEEP: &str = "#[predicate] fn f(x: f64, y: f64) -> Sign {
    (x + y)^64 - (x - y)^64 + ((x + 2 * y)^64 - (x - 2 * y)^64)
}";

fn succeeds(source: &str) {
    let program = Program::build(&format!("gcc -std=c99 -O1 {SANITIZERS}"), source);
    assert_eq!(program.unwrap_or_else(|messages| panic!("{messages}")).run(&[]), b"");
}

#[test]
#[ignore = "needs gcc"]
fn only_the_widest_numbers_need_the_heap() {
    let header = header(STEEP, "");
    assert!(header.contains("or PREDGEN_OUT_OF_MEMORY"));
    succeeds(&format!(
        "#include <stdlib.h>
        static int allowed;
        #define malloc(size) (allowed-- > 0 ? malloc(size) : NULL)
        {header}
        int main(void) {{
            int wrong = f(0.1, 1e-30) != 1 || f(1e300, -1e270) != -1 || allowed != 0;
            for (int most = 0; most < 9; most++) {{
                allowed = most;
                const int sign = f(DBL_MAX, 5e-324);
                wrong |= sign != (allowed < 0 ? PREDGEN_OUT_OF_MEMORY : 1) || (most == 0 && sign == 1);
            }}
            allowed = 99;
            return wrong || f(DBL_MAX, -5e-324) != -1 || f(DBL_MAX, 0.0) != 0;
        }}\n"
    ));
}

#[test]
#[ignore = "needs gcc"]
fn split_products_equal_long_ones_and_stay_in_their_room() {
    let main = "int main(void) {
        static uint64_t a[700], b[700], expected[1402];
        uint64_t state = 1;
        for (int round = 0; round < 600; round++) {
            const int na = 1 + round * 37 % 690, nb = round % 4 ? 1 + round * 101 % 690 : (na + round % 3 + 1) / 2;
            for (int i = 0; i < 700; i++) {
                state = state * 6364136223846793005u + 1442695040888963407u;
                /* Limbs of all ones carry the farthest. */
                a[i] = i >= na ? 0 : round % 3 ? state : ~(uint64_t)0;
                b[i] = i >= nb ? 0 : round % 5 ? state >> 7 ^ state << 9 : ~(uint64_t)0;
            }
            uint64_t *r = malloc((size_t)(na + nb + predgen3_spare(na, nb)) * sizeof *r);
            predgen3_multiply(r, a, na, b, nb, r + na + nb);
            predgen3_long_product(expected, na + nb, a, na + 1, b, nb + 1);
            if (memcmp(r, expected, (size_t)(na + nb) * sizeof *r)) return 1;
            free(r);
        }
        return 0;
    }\n";
    succeeds(&(header("#[predicate] fn f(x: f64) -> Sign { x }", "") + main));
}

#[test]
#[ignore = "needs gcc and clang"]
fn constructions_take_integers_over_their_whole_range() {
    type Oracle = fn(&Exact, &Exact) -> Exact;
    let all: [(&str, Format, Oracle); 4] = [
        ("(a + b) / 2", Format::I64, |a, b| (a + b) * 0.5),
        ("a / b", Format::F64, |a, b| a / b),
        ("sqrt(a) * sqrt(b)", Format::I64, |a, b| a.sqrt() * b.sqrt()),
        ("norm([a, b]) - a", Format::F64, |a, b| (a * a + b * b).sqrt() - a),
    ];
    let (mut definitions, mut branches) = (String::new(), Vec::new());
    let (mut random, mut input, mut expected) = (seeded(5), Vec::new(), Vec::new());
    for (index, (body, format, oracle)) in all.into_iter().enumerate() {
        let name = format.name();
        definitions +=
            &format!("#[construction] fn f{index}(a: i64, b: i64) -> {name} {{ {body} }}");
        let call = format!("(x[3] = 0, f{index}(x[0], x[1], (void *)(x + 3)))");
        branches.push((3, vec![call, "x[3] == x[2]".into()]));
        for _ in 0..500 {
            let [a, b] = [0; 2].map(|_| {
                let edge =
                    [0, 1 << 31, 1 << 53, i64::MIN, random.random()][random.random_range(0..5)];
                edge.wrapping_add(random.random_range(-2..=2))
            });
            let value = oracle(&i128::from(a).into(), &i128::from(b).into());
            let (status, bits) = match Constructed::of(&[value], format).value.as_deref() {
                Ok(&[Rounded::F64(bits)]) => (0, bits as i64),
                Ok(&[Rounded::Integer(value)]) => (0, value),
                other => (code(Err(*other.unwrap_err())), 0),
            };
            input.push(index as u8);
            input.extend([a, b, bits].map(i64::to_ne_bytes).concat());
            expected.extend([status as u8, 1]);
        }
    }
    let source = dispatcher(&header(&definitions, ""), "int64_t", &branches);
    // An integer that no double holds enters the float stage as NaN, which clang may be told to ignore.
    let careless = format!("clang -std=c99 -O2 -fno-honor-nans {REWRITING}");
    for command in [format!("gcc -std=c99 {SANITIZERS}"), careless] {
        assert!(Program::build(&command, &source).unwrap().run(&input) == expected, "{command}");
    }
}
