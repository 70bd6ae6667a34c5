/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.ledger;

import java.util.List;

/** An update under way adds to the end of an LSP's links, so most of two such lists need no second look. */
final class LinkLists {
    private LinkLists() {
    }

    /** How many links both have at the start. */
    static int commonStart(List<String> one, List<String> other) {
        int count = 0;
        while (count < one.size() && count < other.size() && one.get(count).equals(other.get(count))) {
            count++;
        }
        return count;
    }
}
