/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out ids, with a number after those that are taken. */
final class Names {
    private static final int MAX_LENGTH = 500;

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastSuffix = new HashMap<>();
    private int changed;

    static void check(String name, Item item) throws IOException {
        if (name.length() > MAX_LENGTH || name.codePoints().map(Character::getType)
                .anyMatch(type -> type == Character.CONTROL || type == Character.SURROGATE)) {
            throw item.error("a name has a control character, or more than " + MAX_LENGTH + " characters");
        }
    }

    String claim(String wanted, Item item) throws IOException {
        check(wanted, item);
        var name = wanted;
        while (!taken.add(name)) {
            name = wanted + "-" + lastSuffix.merge(wanted, 2, (last, first) -> last + 1);
        }
        changed += name.equals(wanted) ? 0 : 1;
        return name;
    }

    int changed() {
        return changed;
    }
}
