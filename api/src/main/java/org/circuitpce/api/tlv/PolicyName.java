/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import org.circuitpce.api.Bytes;

/** SRPOLICY-POL-NAME or SRPOLICY-CPATH-NAME (RFC 9862, section 4.5). */
public record PolicyName(boolean ofCandidatePath, Bytes name) implements Tlv {
    public static final int POLICY_TYPE = 56;
    public static final int CANDIDATE_PATH_TYPE = 58;

    @Override
    public int type() {
        return ofCandidatePath ? CANDIDATE_PATH_TYPE : POLICY_TYPE;
    }
}
