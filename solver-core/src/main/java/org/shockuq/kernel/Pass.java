package org.shockuq.kernel;

import java.util.Map;

/** One sweep over cells, which writes some terms into fields. */
record Pass(Kernel.Margins margins, Map<Field, Term> writes) {}
