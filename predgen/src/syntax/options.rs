//! The options in `#[predicate(…)]`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::declared::Alias;
use super::literal;
use super::tokens::{is_punct, is_word, parse_short, split_at_commas};
use crate::error::{Result, mistake};
use crate::limits;

#[derive(Clone, Default)]
pub struct Options {
    /// `None` leaves the choice of stages to the compiler.
    pub cascade: Option<ChosenStages>,
    /// The path of the runtime crate.
    pub runtime: Option<syn::Path>,
    /// The parameters that `perturbed` moves, if not the default ones.
    pub perturb: Option<Vec<Ident>>,
    /// What the user's type names stand for.
    pub types: Vec<Alias>,
    /// Each name that the module imports, with its whole path. No option gives these.
    pub imports: Vec<(String, String)>,
    /// The values of a `const N: usize`.
    pub dimensions: Option<Vec<usize>>,
    /// The files whose definitions can be called.
    pub includes: Vec<syn::LitStr>,
    /// The visibility of the generated module, if not that of the function.
    pub module: Option<TokenStream>,
}

/// A stage of the cascade. A later one costs more, and decides more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stage {
    /// Floats, against a threshold from the bound that the points carry.
    Conservative,
    /// Floats, against a threshold from the coordinates of this call.
    SemiStatic,
    /// Tests which show that the floats were exact, or that every term is zero.
    Translation,
    /// Double-doubles with a bound on their error.
    Interval,
    /// Integers, which always decide.
    Exact,
}

impl Stage {
    pub(crate) const ALL: [Self; 5] =
        [Self::Conservative, Self::SemiStatic, Self::Translation, Self::Interval, Self::Exact];

    /// Its name in `cascade(…)` and in reports.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Conservative => "conservative",
            Self::SemiStatic => "semi_static",
            Self::Translation => "translation",
            Self::Interval => "interval",
            Self::Exact => "exact",
        }
    }
}

/// Where the semi-static stage takes its threshold from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The largest coordinate, as Devillers and Pion do.
    Paper,
    /// The polynomial with every term made positive.
    Permanent,
    /// The largest difference on each axis.
    Axes,
    /// The largest difference.
    Maximum,
    /// The largest squared length.
    Lifts,
}

impl Form {
    const ALL: [Self; 5] = [Self::Paper, Self::Permanent, Self::Axes, Self::Maximum, Self::Lifts];

    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Permanent => "permanent",
            Self::Axes => "axes",
            Self::Maximum => "maximum",
            Self::Lifts => "lifts",
        }
    }
}

/// The stages that a user chose.
#[derive(Clone, Debug)]
pub struct ChosenStages {
    /// In order; the last is always the exact stage.
    pub stages: Vec<Stage>,
    pub form: Option<Form>,
}

impl Options {
    pub fn parse(stream: TokenStream) -> Result<Self> {
        let mut options = Self::default();
        for option in split_at_commas(stream) {
            let repeated = match option.as_slice() {
                [TokenTree::Ident(key), TokenTree::Group(list)] if key == "cascade" => {
                    options.cascade.replace(ChosenStages::parse(list.stream())?).is_some()
                }
                [TokenTree::Ident(key), TokenTree::Group(list)] if key == "perturb" => {
                    options.perturb.replace(parameter_names(list)?).is_some()
                }
                [TokenTree::Ident(key), TokenTree::Group(list)] if key == "types" => {
                    options.types.extend(each(
                        list,
                        "write `types(Pt = [f64; 2], Disc = { centre: Pt, radius: f64 })`",
                        Alias::of_option,
                    )?);
                    false
                }
                [TokenTree::Ident(key), TokenTree::Group(list)] if key == "dimensions" => {
                    let fix = format!(
                        "write `dimensions(2, 3)`, with numbers from 1 to {}",
                        limits::DIMENSION
                    );
                    let mut all = each(list, &fix, dimension)?;
                    all.sort_unstable();
                    all.dedup();
                    options.dimensions.replace(all).is_some()
                }
                [TokenTree::Ident(key), TokenTree::Group(list)] if key == "include" => {
                    let fix = "write `include(\"src/formulas.pred\")`";
                    options
                        .includes
                        .extend(each::<syn::LitStr>(list, fix, |piece| parse_short(piece).ok())?);
                    false
                }
                [TokenTree::Ident(key), TokenTree::Group(list)] if key == "module" => {
                    let fix = "write `module(private)` or `module(pub(crate))`";
                    options.module.replace(each(list, fix, visibility)?.swap_remove(0)).is_some()
                }
                [TokenTree::Ident(key), equals, path @ ..]
                    if key == "crate" && is_punct(equals, '=') =>
                {
                    let path = parse_short(path).map_err(|_| {
                        let fix = "write `crate = my_runtime`, without quotes";
                        mistake(key.span(), "`crate` needs a path", fix)
                    })?;
                    options.runtime.replace(path).is_some()
                }
                _ => {
                    let cause = format!("unknown or malformed option `{}`", option[0]);
                    let fix = "the options are `cascade(…)`, `perturb(…)`, `types(…)`, `dimensions(…)`, \
                               `include(…)`, `module(…)` and `crate = path`";
                    return Err(mistake(option[0].span(), cause, fix));
                }
            };
            if repeated {
                let cause = format!("the option `{}` is given twice", option[0]);
                return Err(mistake(option[0].span(), cause, "remove one"));
            }
        }
        Ok(options)
    }

    /// These options, with `defaults` for those that are absent.
    pub fn or(self, defaults: &Self) -> Self {
        Self {
            cascade: self.cascade.or_else(|| defaults.cascade.clone()),
            runtime: self.runtime.or_else(|| defaults.runtime.clone()),
            perturb: self.perturb.or_else(|| defaults.perturb.clone()),
            types: [defaults.types.clone(), self.types].concat(),
            imports: defaults.imports.clone(),
            dimensions: self.dimensions.or_else(|| defaults.dimensions.clone()),
            includes: [defaults.includes.clone(), self.includes].concat(),
            module: self.module.or_else(|| defaults.module.clone()),
        }
    }
}

/// The entries of an option's list, of which there must be some.
fn each<T>(list: &Group, fix: &str, entry: impl Fn(&[TokenTree]) -> Option<T>) -> Result<Vec<T>> {
    let pieces = split_at_commas(list.stream());
    if pieces.is_empty() || pieces.len() > limits::OPTION_ENTRIES {
        let cause = format!("this option takes 1 to {} entries", limits::OPTION_ENTRIES);
        return Err(mistake(list.span(), cause, fix));
    }
    let mut entries = Vec::new();
    for piece in &pieces {
        let Some(entry) = entry(piece) else {
            return Err(mistake(piece[0].span(), "this entry is malformed", fix));
        };
        entries.push(entry);
    }
    Ok(entries)
}

fn dimension(piece: &[TokenTree]) -> Option<usize> {
    let value = parse_short::<syn::LitInt>(piece).ok()?;
    literal::natural(&value.token())
        .map(|value| value as usize)
        .filter(|value| (1..=limits::DIMENSION).contains(value))
}

fn visibility(piece: &[TokenTree]) -> Option<TokenStream> {
    if matches!(piece, [word] if is_word(word, "private")) {
        return Some(TokenStream::new());
    }
    parse_short::<syn::Visibility>(piece).ok().map(|_| piece.iter().cloned().collect())
}

fn parameter_names(list: &Group) -> Result<Vec<Ident>> {
    let refuse =
        |span| mistake(span, "`perturb` takes names of parameters", "write `perturb(a, b)`");
    let pieces = split_at_commas(list.stream());
    if pieces.is_empty() {
        return Err(refuse(list.span()));
    }
    pieces.iter().map(|piece| parse_short(piece).map_err(|_| refuse(piece[0].span()))).collect()
}

impl ChosenStages {
    /// Parses the list inside `cascade(…)`.
    pub fn parse(stream: TokenStream) -> Result<Self> {
        let order = Stage::ALL.map(Stage::name).join(", ");
        let mut cascade = Self { stages: Vec::new(), form: None };
        for entry in split_at_commas(stream) {
            let (word, span) = (entry[0].to_string(), entry[0].span());
            let stage =
                Stage::ALL.into_iter().find(|stage| stage.name() == word).ok_or_else(|| {
                    mistake(
                        span,
                        format!("unknown stage `{word}`"),
                        format!("the stages are {order}"),
                    )
                })?;
            if cascade.stages.last().is_some_and(|last| *last >= stage) {
                let cause = format!("the stage `{word}` is repeated or out of order");
                return Err(mistake(span, cause, format!("the order is {order}")));
            }
            cascade.stages.push(stage);
            match &entry[1..] {
                [] => {}
                [TokenTree::Group(form)]
                    if stage == Stage::SemiStatic && form.delimiter() == Delimiter::Parenthesis =>
                {
                    cascade.form = Some(parse_form(form)?);
                }
                [extra, ..] => {
                    let fix = "put commas between stages; only `semi_static(form)` has an argument";
                    return Err(mistake(
                        extra.span(),
                        format!("unexpected tokens after `{word}`"),
                        fix,
                    ));
                }
            }
        }
        if cascade.stages.last() != Some(&Stage::Exact) {
            cascade.stages.push(Stage::Exact);
        }
        Ok(cascade)
    }
}

fn parse_form(group: &Group) -> Result<Form> {
    let word = group.stream().to_string();
    Form::ALL.into_iter().find(|form| form.name() == word).ok_or_else(|| {
        let fix = format!("the forms are {}", Form::ALL.map(Form::name).join(", "));
        mistake(group.span(), format!("unknown semi-static form `{word}`"), fix)
    })
}
