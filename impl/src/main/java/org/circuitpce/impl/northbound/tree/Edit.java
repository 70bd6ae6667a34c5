/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.tree;

import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.store.journal.Audit;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.LeafSetNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodes;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;
import org.opendaylight.yangtools.yang.data.tree.api.ModificationType;

/** What a write did to one thing of the configuration: a circuit, a policy, a link, a group of settings. */
public record Edit(PathArgument name, Optional<NormalizedNode> before, Optional<NormalizedNode> after) {
    /** Lazily, so that a look at the first few of a large write is cheap. */
    public static Stream<Edit> within(DataTreeCandidateNode root) {
        return root.modificationType() == ModificationType.UNMODIFIED ? Stream.empty()
            : root.childNodes().stream().flatMap(Edit::of);
    }

    private static Stream<Edit> of(DataTreeCandidateNode change) {
        if (change.modificationType() == ModificationType.UNMODIFIED) {
            return Stream.empty();
        }
        var edit = new Edit(change.name(), change.findDataBefore(), change.findDataAfter());
        return edit.holdsThings() ? within(change) : Stream.of(edit).filter(real -> !real.before.equals(real.after));
    }

    /** Those of its children that differ. */
    public Stream<Edit> parts() {
        return Stream.concat(names(before), names(after).filter(child -> child(before, child).isEmpty()))
            .map(child -> new Edit(child, child(before, child), child(after, child)))
            .filter(part -> !part.before.equals(part.after));
    }

    private static Stream<PathArgument> names(Optional<NormalizedNode> parent) {
        return parent.stream().flatMap(node -> ((NormalizedNodeContainer<?>) node).body().stream())
            .map(NormalizedNode::name);
    }

    public static Optional<NormalizedNode> child(Optional<NormalizedNode> parent, PathArgument name) {
        return parent.flatMap(node -> NormalizedNodes.getDirectChild(node, name));
    }

    public String kind() {
        return name.getNodeType().getLocalName();
    }

    /** A network that comes or goes is one thing. */
    public boolean holdsThings() {
        return after.or(() -> before).filter(MapNode.class::isInstance).isPresent()
            || kind().equals("network") && before.isPresent() && after.isPresent();
    }

    public Optional<String> key() {
        return name instanceof NodeIdentifierWithPredicates entry
            ? Optional.of(entry.values().stream().map(Object::toString).collect(Collectors.joining(" ")))
            : Optional.empty();
    }

    public Optional<String> circuit() {
        return key().filter(key -> kind().equals("circuit"));
    }

    public String headline() {
        return kind() + key().map(key -> " " + key).orElse("")
            + (after.isEmpty() ? " was deleted" : before.isEmpty() ? " was created" : " was changed");
    }

    public String words() {
        var changes = values().map(value -> (value.path() + " " + (after.isEmpty() ? value.old()
            : before.isEmpty() ? value.now() : value.now() + " (was " + value.old() + ")")).strip())
            .collect(Collectors.joining(", "));
        return changes.isEmpty() ? headline() : headline() + (after.isEmpty() ? "; it had " : ": ") + changes;
    }

    /** Each value that differs, with what the function makes of its text before and after. */
    public String changes(BinaryOperator<String> texts) {
        return values().map(value -> (value.path() + " " + texts.apply(value.old(), value.now())).strip())
            .collect(Collectors.joining(", "));
    }

    /** Those that differ. A whole network has too many. */
    public Stream<Value> values() {
        return kind().equals("network") ? Stream.empty()
            : differences(before.map(Leaves::new), after.map(Leaves::new), "");
    }

    private static Stream<Value> differences(Optional<Leaves> old, Optional<Leaves> now, String path) {
        var node = now.or(() -> old).orElseThrow();
        if (old.equals(now)) {
            return Stream.empty();
        }
        if (!path.isEmpty() && !(node.node() instanceof ContainerNode && node.children().findAny().isPresent())
                || node.isLeaf() || node.node() instanceof LeafSetNode) {
            return Stream.of(new Value(path, old, now));
        }
        return Stream.concat(old.stream(), now.stream()).flatMap(Leaves::children).map(Leaves::name).distinct().sorted()
            .flatMap(child -> differences(old.flatMap(parent -> parent.child(child)),
                now.flatMap(parent -> parent.child(child)), path.isEmpty() ? child : path + "/" + child));
    }

    /** A leaf or a list below the thing, or under an empty path the thing itself. */
    public record Value(String path, Optional<Leaves> before, Optional<Leaves> after) {
        private static final int MAX_AUDITED = 1000;

        String old() {
            return before.map(Leaves::text).orElse("unset");
        }

        String now() {
            return after.map(Leaves::text).orElse("unset");
        }

        public Audit.Change audited() {
            return new Audit.Change(path.isEmpty() ? after.or(() -> before).orElseThrow().name() : path,
                before.map(value -> value.listing(MAX_AUDITED)), after.map(value -> value.listing(MAX_AUDITED)));
        }
    }
}
