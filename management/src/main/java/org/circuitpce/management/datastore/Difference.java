/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.io.ByteStreams;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.SystemMapNode;
import org.opendaylight.yangtools.yang.data.api.schema.UserMapNode;
import org.opendaylight.yangtools.yang.data.codec.binfmt.NormalizedNodeDataInput;
import org.opendaylight.yangtools.yang.data.codec.binfmt.NormalizedNodeStreamVersion;
import org.opendaylight.yangtools.yang.data.util.DataSchemaContext;
import org.opendaylight.yangtools.yang.data.util.DataSchemaContextTree;
import org.opendaylight.yangtools.yang.model.api.ContainerSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/**
 * A leaf, leaf-list, list entry or ordered list that an edit changes. Edits that share no such place do not collide.
 *
 * @param anchor how many steps of the path lead to the last list entry or presence container that it is in
 */
public record Difference(YangInstanceIdentifier path, int anchor, Optional<NormalizedNode> before,
        Optional<NormalizedNode> after) {
    /** Between two versions of a top-level node. */
    public static List<Difference> between(EffectiveModelContext models, PathArgument root,
            Optional<NormalizedNode> before, Optional<NormalizedNode> after) {
        var found = new ArrayList<Difference>();
        new Difference(YangInstanceIdentifier.of(root), 0, before, after)
            .split(DataSchemaContextTree.from(models).getRoot().childByArg(root), found);
        return found;
    }

    private void split(DataSchemaContext schema, List<Difference> found) {
        var either = after.or(() -> before).orElse(null);
        boolean structural = either instanceof SystemMapNode
            || schema.dataSchemaNode() instanceof ContainerSchemaNode container && !container.isPresenceContainer();
        boolean stays = before.isPresent() && after.isPresent()
            && (either instanceof MapEntryNode || either instanceof ContainerNode);
        if ((structural || stays) && schema instanceof DataSchemaContext.Composite parent) {
            ofChildren(structural ? anchor : path.getPathArguments().size())
                .forEach(child -> child.split(parent.childByArg(child.path.getLastPathArgument()), found));
        } else if (!changesNothing()) {
            found.add(this);
        }
    }

    /** Whether another write has given the same place another value. */
    boolean collidesWith(Optional<NormalizedNode> present) {
        if (!isOrderedList()) {
            return !Trees.same(present, before) && !Trees.same(present, after);
        }
        var entries = Trees.children(present);
        return changedEntries().stream()
            .anyMatch(entry -> entry.collidesWith(Optional.ofNullable(entries.get(entry.path.getLastPathArgument()))));
    }

    /** The same change, made to what is there now. It leaves a place, or an ordered list's entry, that collides. */
    Difference onto(Optional<NormalizedNode> present) {
        if (!isOrderedList()) {
            return new Difference(path, anchor, present, collidesWith(present) ? present : after);
        }
        var entries = Trees.children(present);
        changedEntries().forEach(entry -> entries.compute(entry.path.getLastPathArgument(), (key, old) ->
            entry.onto(Optional.ofNullable(old)).after.orElse(null)));
        var wanted = Trees.children(after).keySet();
        var order = new LinkedHashSet<PathArgument>();
        if (!Iterables.elementsEqual(Sets.intersection(Sets.union(Trees.children(before).keySet(), wanted), wanted),
                wanted)) {
            order.addAll(wanted);
        }
        order.addAll(entries.keySet());
        return new Difference(path, anchor, present, after.or(() -> before).filter(list -> !entries.isEmpty())
            .map(list -> Trees.with(list, order.stream().filter(entries::containsKey).map(entries::get).toList())));
    }

    boolean changesNothing() {
        return Trees.same(before, after);
    }

    private boolean isOrderedList() {
        return after.or(() -> before).filter(UserMapNode.class::isInstance).isPresent();
    }

    private List<Difference> changedEntries() {
        return ofChildren(anchor).stream().filter(entry -> !entry.changesNothing()).toList();
    }

    private List<Difference> ofChildren(int theirAnchor) {
        var old = Trees.children(before);
        var next = Trees.children(after);
        // An edit shares what it leaves alone.
        return Sets.union(old.keySet(), next.keySet()).stream().filter(name -> old.get(name) != next.get(name))
            .map(name -> new Difference(path.node(name), theirAnchor, Optional.ofNullable(old.get(name)),
            Optional.ofNullable(next.get(name))))
            .toList();
    }

    boolean hasItsPlaceIn(Snapshot data) throws DocumentedException {
        return anchor == 0 || data.find(path.getAncestor(anchor)).isPresent();
    }

    /** What it takes to go back. */
    static byte[] encodeUndo(List<Difference> differences) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = NormalizedNodeStreamVersion.current().newDataOutput(new DataOutputStream(bytes))) {
            out.writeInt(differences.size());
            for (Difference difference : differences) {
                out.writeYangInstanceIdentifier(difference.path);
                out.writeInt(difference.anchor);
                out.writeOptionalNormalizedNode(difference.after.orElse(null));
                out.writeOptionalNormalizedNode(difference.before.orElse(null));
            }
        }
        return bytes.toByteArray();
    }

    static List<Difference> decodeUndo(byte[] bytes) throws IOException {
        var in = NormalizedNodeDataInput.newDataInput(ByteStreams.newDataInput(bytes));
        var differences = new ArrayList<Difference>();
        for (int left = in.readInt(); left > 0; left--) {
            differences.add(new Difference(in.readYangInstanceIdentifier(), in.readInt(),
                in.readOptionalNormalizedNode(),
                in.readOptionalNormalizedNode()));
        }
        return differences;
    }
}
