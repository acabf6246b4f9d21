//! Whatever happens to a file, it gives finite rows or an error.

use predgen_rows::Rows;

use crate::read;

const SAMPLES: [&str; 7] = [
    "é\n# id x y\nname,x [m],y\n\"a\",1.5,0x1p3\nb,2,3\n",
    "2 rbox\n2\n0 1\n1D1 2\n",
    "P[2] = f([(1, 2); (3, np.float64(4))], d=1) % c",
    "{\"p\": [{\"x\": 1, \"y\": 2}, {'y': 3, 'x': 4}]}",
    "n #,x,y\n#1,1,2\né//b,3,4 # c\n%é,\"5\",6",
    ",0,1\n0,1,2\n1,3,4",
    "x\ty\tn\n1,5\t2\t\n",
];

#[test]
fn no_slip_causes_a_panic() {
    let mut read_well = 0;
    for sample in SAMPLES {
        for (at, old) in sample.char_indices() {
            let (before, after) = (&sample[..at], &sample[at + old.len_utf8()..]);
            let slips = "\n\t \"'#%,;:=()[]{}.-0xé\u{a0}".chars().map(String::from);
            let changed = slips.chain([String::new()]).map(|slip| format!("{before}{slip}{after}"));
            for text in changed.chain([before.into(), after.into()]) {
                let flags =
                    ["", "--columns 2,1 --first-row header", "--columns y,x --integers exact"];
                let results = flags.map(|flags| read(&text, flags));
                for rows in results.into_iter().chain([Rows::parse(text.as_bytes())]).flatten() {
                    assert!(rows.values().len().is_multiple_of(rows.columns()), "{text:?}");
                    assert!(rows.values().iter().all(|value| value.is_finite()), "{text:?}");
                    read_well += 1;
                }
            }
        }
    }
    assert!(read_well > 1000);
}
