// Once a step of Lloyd's has moved no point, later ones would repeat it, so they are skipped without the host's help.
// The including shader binds `lastMoved`, the last step that moved a point, and has `step` in its Params.

// Step 0 starts from centres that may be no means, so step 1 always follows it.
fn isAtRest() -> bool { return params.step > lastMoved[0] + 1u; }
