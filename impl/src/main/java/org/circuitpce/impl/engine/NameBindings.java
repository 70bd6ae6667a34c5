/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.BoundNames;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;

/**
 * Binds the names in the configuration to nodes and links, once. A name that later passes to another takes nothing
 * with it. One that nothing has yet is bound when something gets it.
 */
final class NameBindings {
    private final HeldPathStore store;
    private final Ted ted;
    private Map<BoundNames.Entry, BoundNames> bound;

    NameBindings(HeldPathStore store, Ted ted, Collection<BoundNames> stored) {
        this.store = store;
        this.ted = ted;
        bound = Maps.uniqueIndex(stored, BoundNames::entry);
    }

    /** The settings with keys in the place of names. The bindings are stored ahead of all that follows from them. */
    EngineSettings bind(EngineSettings written) {
        var binders = new ArrayList<Binder>();
        BiFunction<BoundNames.Kind, String, Binder> binder = (kind, name) -> {
            binders.add(new Binder(new BoundNames.Entry(kind, name)));
            return Iterables.getLast(binders);
        };
        final var settings = written.with(
            written.policies().stream().map(each -> binder.apply(BoundNames.Kind.POLICY, each.name()).bind(each))
                .toList(),
            written.circuits().stream().map(each -> binder.apply(BoundNames.Kind.CIRCUIT, each.name()).bind(each))
                .toList(),
            written.maintenance().stream().map(each -> binder.apply(BoundNames.Kind.MAINTENANCE, each.name())
                .bind(each)).toList());
        var next = Maps.uniqueIndex(binders.stream().map(Binder::result).filter(names -> !names.isEmpty()).toList(),
            BoundNames::entry);
        Sets.difference(bound.keySet(), next.keySet()).forEach(entry -> store.save(new BoundNames(entry)));
        next.values().stream().filter(names -> !names.equals(bound.get(names.entry()))).forEach(store::save);
        bound = next;
        return settings;
    }

    /** An order as it would be bound if it were written now. */
    CircuitSpec preview(CircuitSpec order) {
        return new Binder(new BoundNames.Entry(BoundNames.Kind.CIRCUIT, order.name())).bind(order);
    }

    /** Binds one entry, keeping what it has bound for the names that it still has. */
    private final class Binder {
        private final TeTopology topology = ted.topology();
        private final Map<String, String> nodes = new HashMap<>();
        private final Map<String, String> links = new HashMap<>();
        private final BoundNames before;

        Binder(BoundNames.Entry entry) {
            before = bound.getOrDefault(entry, new BoundNames(entry));
        }

        LspPolicy bind(LspPolicy policy) {
            return policy.boundTo(policy.pcc().map(address -> nodes.computeIfAbsent(Addresses.text(address),
                text -> Optional.ofNullable(before.nodes().get(text)).map(topology::presentNodeKey)
                    .or(() -> ted.nodeAt(address)).orElse(null))));
        }

        CircuitSpec bind(CircuitSpec circuit) {
            return circuit.map(this::node, this::link);
        }

        Maintenance bind(Maintenance entry) {
            return new Maintenance(entry.name(), entry.links().stream().map(this::link).collect(Collectors.toSet()),
                entry.nodes().stream().map(this::node).collect(Collectors.toSet()));
        }

        private String node(String name) {
            var key = Optional.ofNullable(before.nodes().get(name)).map(topology::presentNodeKey)
                .orElseGet(() -> topology.nodeKey(name));
            if (before.nodes().containsKey(name) || topology.nodeNamed(key) != TeTopology.NONE
                    || topology.remembersNode(key) && topology.awaitsNode(key)) {
                nodes.put(name, key);
            }
            return key;
        }

        private String link(String name) {
            var key = before.links().containsKey(name) ? topology.presentLinkKey(before.links().get(name))
                : topology.linkKey(name);
            if (before.links().containsKey(name) || topology.linkNamed(key) != TeTopology.NONE
                    || topology.remembersLink(key) && topology.coverage().awaitsPeers()) {
                links.put(name, key);
            }
            return key;
        }

        BoundNames result() {
            return new BoundNames(before.entry(), nodes, links);
        }
    }
}
