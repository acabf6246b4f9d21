//! The peers at the call site [`predgen_peers::sites::TestedBranch`].

predgen_peers::export!(TestedBranch);
