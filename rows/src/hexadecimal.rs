//! Hexadecimal floats of any length.

/// ±`digits`·2^`exponent`.
pub struct Hexadecimal {
    /// Whether it has a minus, as -0 may.
    pub is_negative: bool,
    /// In base 16, the most significant first. Neither the first nor the last is zero.
    pub digits: Vec<u8>,
    /// It stops at about ±2^62, which is beyond every type.
    pub exponent: i64,
}

impl Hexadecimal {
    /// Reads C's syntax, in which the exponent may be left out.
    pub fn parse(text: &str) -> Option<Self> {
        let (is_negative, text) = signed(text);
        let text = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))?;
        let (significand, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
        let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
        let digits = whole.chars().chain(fraction.chars()).map(|c| Some(c.to_digit(16)? as u8));
        let mut digits = digits.collect::<Option<Vec<u8>>>().filter(|all| !all.is_empty())?;

        let (is_small, exponent) = signed(exponent);
        if exponent.is_empty() || !exponent.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let exponent = exponent.parse().unwrap_or(i64::MAX).min(1 << 62);
        let zeros = digits.iter().rev().take_while(|&&digit| digit == 0).count();
        digits.truncate(digits.len() - zeros);
        digits.drain(..digits.iter().take_while(|&&digit| digit == 0).count());
        let shift = 4 * (zeros as i64 - fraction.len() as i64);
        let exponent = shift + if is_small { -exponent } else { exponent };
        Some(Self { is_negative, exponent: if digits.is_empty() { 0 } else { exponent }, digits })
    }

    /// The same number as an `f64`, if there is one.
    pub(crate) fn to_f64(&self) -> Option<f64> {
        let sign = if self.is_negative { -1.0 } else { 1.0 };
        match self.digits.len() {
            0 => return Some(sign * 0.0),
            // The outer digits are not zero, so these span more than 53 bits.
            16.. => return None,
            _ => {}
        }
        let whole = self.digits.iter().fold(0, |high, &digit| high << 4 | u64::from(digit));
        let odd = whole >> whole.trailing_zeros();
        let exponent = self.exponent + i64::from(whole.trailing_zeros());
        let bits = i64::from(odd.ilog2() + 1);
        (bits <= 53 && exponent >= -1074 && exponent + bits <= 1024).then(|| {
            let unit =
                if exponent < -1022 { 1 << (exponent + 1074) } else { (exponent + 1023) << 52 };
            // Both factors and their product are floats, so nothing is rounded.
            sign * odd as f64 * f64::from_bits(unit as u64)
        })
    }
}

fn signed(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}
