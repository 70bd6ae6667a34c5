/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

/** How much of what an LSP's verdict rests on has been learned. */
public enum Knowledge {
    /** Too little to judge it by, or to move it. */
    LACKING,
    /** Enough to judge the path that it has, but not to say that there is none for it. */
    PARTIAL,
    WHOLE
}
