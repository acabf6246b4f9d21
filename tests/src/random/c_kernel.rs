//! Calls the C header of a random definition, through one function that is written for it.

use predgen::COptions;
use predgen_runtime::Sign;

use super::calls::Call;
use super::definition::Definition;
use super::entry::{Entry, Variant};
use super::number::Number;
use crate::forms::Coordinate;
use crate::oracle::{Format, Rounded, Undefined};

/// What comes before the first header. It mirrors [`Request`].
pub const PRELUDE: &str = "#include <stddef.h>
#include <stdint.h>
typedef union { double real; int64_t integer; } word;
typedef struct {
    int job; size_t count; const word *inputs; const size_t *ids; word *outputs; int8_t *results;
} request;
";

/// Which function of the header to call.
#[derive(Clone, Copy)]
#[repr(C)]
enum Job {
    Call,
    Estimate,
    Bounds,
    Sum,
    Batch,
    Perturbed,
}

/// Some calls for C. Each number crosses as the bits of an `f64` or an `i64`.
#[repr(C)]
pub struct Request {
    job: Job,
    count: usize,
    inputs: *const u64,
    ids: *const usize,
    /// Has room for one value more than there are calls, so that one call can have two bounds.
    outputs: *mut u64,
    /// Has room for the code of each call.
    results: *mut i8,
}

/// The function that is written beside a header, and serves each request with it.
pub type Function = unsafe extern "C" fn(&mut Request) -> i32;

pub fn symbol(seed: u64, variant: &str) -> String {
    format!("call_{seed}_{variant}")
}

/// The header of `variant`, and its [`Function`]. Only `whole` has the jobs on many calls and on ties.
pub fn write(Entry { seed, definition, whole }: &Entry, variant: &Variant) -> String {
    let mut options = COptions::default();
    options.prefix = format!("d{seed}_");
    let header = variant.compiled.c(&options).unwrap_or_else(|error| panic!("{seed}: {error}"));
    let parameters = &definition.signature.parameters;
    let (mut arrays, mut reading) = (String::new(), String::new());
    for (at, parameter) in parameters.iter().enumerate() {
        let field = if parameter.number.is_float() { "real" } else { "integer" };
        let inner = parameter.dimension.map(|n| format!("[{n}]")).unwrap_or_default();
        arrays += &format!("{} p{at}[r->count]{inner}; ", parameter.number.name_in_c());
        for axis in 0..parameter.length() {
            let axis = parameter.dimension.map(|_| format!("[{axis}]")).unwrap_or_default();
            reading += &format!("p{at}[call]{axis} = input++->{field}; ");
        }
    }
    // The parameters before `fixed` are those of the first call, and the others are whole arrays.
    let arguments = |fixed: usize| {
        let one = |at| format!("p{at}{}", if at < fixed { "[0]" } else { "" });
        (0..parameters.len()).map(one).collect::<Vec<_>>().join(", ")
    };
    let (first, all) = (arguments(parameters.len()), arguments(0));
    let batched = arguments(parameters.len() - definition.signature.last().parameters().len());
    let (f, length) =
        (options.prefix + &variant.instance_name(definition), definition.results.len());
    let out = if definition.format().is_some() { ", (void *)values" } else { "" };
    let is_whole = variant.name == whole.name;
    let jobs = [
        (Job::Call, true, format!("{f}({first}{out})")),
        (Job::Estimate, out.is_empty(), format!("(values[0] = {f}_estimate({first}), 0)")),
        (Job::Bounds, !out.is_empty(), format!("{f}_bounds({first}, values, values + {length})")),
        (Job::Sum, is_whole && definition.has_sum(), format!("{f}_sum(r->count, {all}{out})")),
        (Job::Batch, is_whole, format!("{f}_batch(r->count, {batched}{out}, r->results)")),
        (
            Job::Perturbed,
            is_whole && definition.has_perturbed(),
            format!("{f}_perturbed(r->ids, {first})"),
        ),
    ];
    let jobs: String = jobs
        .iter()
        .filter(|(_, exists, _)| *exists)
        .map(|(job, _, call)| format!("if (r->job == {}) code = {call};\n", *job as i32))
        .collect();
    let (value_type, field) = match definition.format().unwrap_or(Format::F64) {
        Format::F64 => ("double", "real"),
        Format::F32 => ("float", "real"),
        Format::I32 => ("int32_t", "integer"),
        Format::I64 => ("int64_t", "integer"),
    };
    format!(
        "{header}
        int {}(request *r) {{
            const word *input = r->inputs;
            const size_t room = (r->count + 1) * {length};
            int code = 99;
            {arrays} {value_type} values[room];
            for (size_t at = 0; at < room; at++) values[at] = 0;
            for (size_t call = 0; call < r->count; call++) {{ {reading} }}
            {jobs}
            for (size_t at = 0; at < room; at++) r->outputs[at].{field} = values[at];
            return code;
        }}\n",
        symbol(*seed, variant.name)
    )
}

/// A [`Function`], and the definition that it was written for.
#[derive(Clone, Copy)]
pub struct Kernel<'a> {
    pub function: Function,
    pub definition: &'a Definition,
}

/// What C gives for one call or one sum.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    /// A sign, or a condition as 0 or 1.
    Decided(i8),
    Value(Vec<Rounded>),
}

struct Response {
    code: i32,
    outputs: Vec<u64>,
    results: Vec<i8>,
}

impl Kernel<'_> {
    fn run(self, job: Job, calls: &[impl AsRef<[Coordinate]>], ids: &[usize]) -> Response {
        let parameters = &self.definition.signature.parameters;
        let numbers =
            parameters.iter().flat_map(|one| std::iter::repeat_n(one.number, one.length()));
        let word = |(one, number): (&Coordinate, Number)| match one {
            Coordinate::Integer(integer) if !number.is_float() => {
                i64::try_from(integer).expect("an integer that C takes") as u64
            }
            _ => one.to_f64().to_bits(),
        };
        let inputs: Vec<u64> =
            calls.iter().flat_map(AsRef::as_ref).zip(numbers.cycle()).map(word).collect();
        let count = calls.len();
        let mut outputs = vec![0; (count + 1) * self.definition.results.len()];
        let mut results = vec![0; count];
        let mut request = Request {
            job,
            count,
            inputs: inputs.as_ptr(),
            ids: ids.as_ptr(),
            outputs: outputs.as_mut_ptr(),
            results: results.as_mut_ptr(),
        };
        // SAFETY: the function was written for this definition, which also gave the calls, the ids
        // and the sizes of the buffers.
        let code = unsafe { (self.function)(&mut request) };
        Response { code, outputs, results }
    }

    fn value(self, response: &Response, index: usize) -> Vec<Rounded> {
        let length = self.definition.results.len();
        let component = |&word: &u64| match self.definition.format() {
            Some(Format::F64) => f64::from_bits(word).into(),
            Some(Format::F32) => (f64::from_bits(word) as f32).into(),
            _ => Rounded::Integer(word as i64),
        };
        response.outputs[index * length..][..length].iter().map(component).collect()
    }

    fn answer(self, code: i32, response: &Response, index: usize) -> Result<Answer, Undefined> {
        let code = decoded(code)?;
        Ok(match self.definition.format() {
            Some(_) if code == 0 => Answer::Value(self.value(response, index)),
            _ => Answer::Decided(code),
        })
    }

    pub fn call(self, x: &[Coordinate]) -> Result<Answer, Undefined> {
        let response = self.run(Job::Call, &[x], &[]);
        self.answer(response.code, &response, 0)
    }

    pub fn estimate(self, x: &[Coordinate]) -> f64 {
        f64::from_bits(self.run(Job::Estimate, &[x], &[]).outputs[0])
    }

    pub fn bounds(self, x: &[Coordinate]) -> Result<[Vec<Rounded>; 2], Undefined> {
        let response = self.run(Job::Bounds, &[x], &[]);
        decoded(response.code).map(|_| [0, 1].map(|at| self.value(&response, at)))
    }

    pub fn sum(self, calls: &[Call]) -> Result<Answer, Undefined> {
        let response = self.run(Job::Sum, calls, &[]);
        self.answer(response.code, &response, 0)
    }

    /// The first error, and the answer to each call.
    pub fn batch(self, calls: &[Call]) -> (Option<Undefined>, Vec<Result<Answer, Undefined>>) {
        let response = self.run(Job::Batch, calls, &[]);
        let answer = |at: usize| self.answer(response.results[at].into(), &response, at);
        (decoded(response.code).err(), (0..calls.len()).map(answer).collect())
    }

    pub fn perturbed(self, ids: &[usize], x: &[Coordinate]) -> Result<Sign, Undefined> {
        decoded(self.run(Job::Perturbed, &[x], ids).code).map(|sign| sign.cmp(&0).into())
    }
}

fn decoded(code: i32) -> Result<i8, Undefined> {
    match code {
        -1..=1 => Ok(code as i8),
        2 => Err(Undefined::NotFinite),
        3 => Err(Undefined::ZeroDenominator),
        5 => Err(Undefined::NegativeRadicand),
        6 => Err(Undefined::OutOfRange),
        _ => panic!("C returned {code}"),
    }
}
