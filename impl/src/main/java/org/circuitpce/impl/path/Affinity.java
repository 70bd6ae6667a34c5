/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import org.circuitpce.impl.ted.TeLink;

/** The administrative groups that a link must and must not be in (RFC 3209, section 4.7.4). */
public record Affinity(int excludeAny, int includeAny, int includeAll) {
    public static final Affinity NONE = new Affinity(0, 0, 0);

    public boolean admits(TeLink link) {
        int groups = link.adminGroups();
        return (groups & excludeAny) == 0 && (includeAny == 0 || (groups & includeAny) != 0)
            && (groups & includeAll) == includeAll;
    }
}
