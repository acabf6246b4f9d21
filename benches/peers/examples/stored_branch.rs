//! The peers at the call site [`predgen_peers::sites::StoredBranch`].

predgen_peers::export!(StoredBranch);
