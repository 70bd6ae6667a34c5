/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;

/** The objects of one report or request, in any order. */
record ObjectGroup(List<PcepObject> objects) {
    /** Cuts a message before each object that starts a new group, given the group so far. */
    static List<ObjectGroup> split(PcepMessage message, BiPredicate<ObjectGroup, ObjectBody> startsGroup) {
        var groups = new ArrayList<ObjectGroup>();
        var current = new ObjectGroup(new ArrayList<>());
        for (PcepObject object : message.objects()) {
            if (!current.objects.isEmpty() && startsGroup.test(current, object.body())) {
                groups.add(current);
                current = new ObjectGroup(new ArrayList<>());
            }
            current.objects.add(object);
        }
        groups.add(current);
        return groups;
    }

    /** Counts malformed objects too. */
    boolean hasClass(int objectClass) {
        return objects.stream().anyMatch(object -> object.body().objectClass() == objectClass);
    }

    <T extends ObjectBody> Optional<T> first(Class<T> kind) {
        int index = indexOf(kind);
        return index < 0 ? Optional.empty() : Optional.of(kind.cast(objects.get(index).body()));
    }

    int indexOf(Class<? extends ObjectBody> kind) {
        for (int i = 0; i < objects.size(); i++) {
            if (kind.isInstance(objects.get(i).body())) {
                return i;
            }
        }
        return -1;
    }
}
