//! The peers at the call site [`predgen_peers::sites::Tested`].

predgen_peers::export!(Tested);
