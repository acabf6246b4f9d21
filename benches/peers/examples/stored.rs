//! The peers at the call site [`predgen_peers::sites::Stored`].

predgen_peers::export!(Stored);
