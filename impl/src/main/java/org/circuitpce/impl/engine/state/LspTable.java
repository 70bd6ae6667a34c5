/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.net.InetAddress;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.stored.HeldKey;

/** Every LSP, by its name at its router, by its PLSP-ID and by its groups. */
public final class LspTable {
    private final Map<InetAddress, Map<String, Lsp>> byName = new LinkedHashMap<>();
    private final Map<InetAddress, Map<Integer, Lsp>> byPlspId = new HashMap<>();
    private final SetMultimap<Object, Lsp> byGroup = MultimapBuilder.hashKeys().linkedHashSetValues(2).build();
    /** Where each node's LSPs are filed. An address may since have been taken from the node. */
    private final SetMultimap<String,
        InetAddress> addresses = MultimapBuilder.hashKeys().linkedHashSetValues(1).build();
    private final Timers timers;
    private final Ted ted;
    private final WorkQueue work;
    private final Quota quota;
    private int size;

    public LspTable(Timers timers, Ted ted, WorkQueue work, Quota quota) {
        this.timers = timers;
        this.ted = ted;
        this.work = work;
        this.quota = quota;
    }

    public int size() {
        return size;
    }

    public List<Lsp> all() {
        return byName.values().stream().flatMap(ofRouter -> ofRouter.values().stream()).toList();
    }

    public Set<InetAddress> addresses() {
        return Set.copyOf(byName.keySet());
    }

    public Collection<Lsp> at(InetAddress pcc) {
        return Collections.unmodifiableCollection(byName.getOrDefault(pcc, Map.of()).values());
    }

    public boolean contains(Lsp lsp) {
        return byName.getOrDefault(lsp.key().pcc(), Map.of()).get(lsp.key().name()) == lsp;
    }

    public Optional<Lsp> find(HeldKey key) {
        return Optional.ofNullable(byName.getOrDefault(key.pcc(), Map.of()).get(key.name()));
    }

    /** Also one that was removed a moment ago, since its next report need not repeat the name. */
    public Optional<Lsp> find(InetAddress pcc, int plspId) {
        return Optional.ofNullable(byPlspId.getOrDefault(pcc, Map.of()).get(plspId));
    }

    /** The LSP of this name that is filed under another address of the same node. */
    public Optional<Lsp> findElsewhere(HeldKey key, Optional<String> node) {
        for (InetAddress other : node.map(addresses::get).orElse(Set.of())) {
            var found = other.equals(key.pcc()) ? Optional.<Lsp>empty()
                : find(new HeldKey(other, key.name())).filter(lsp -> nodeOf(lsp).equals(node));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Those filed under this address, and those of its node that are filed under others. */
    public List<Lsp> ofRouter(InetAddress pcc, Optional<String> node) {
        return Stream.concat(at(pcc).stream(), node.stream().flatMap(id -> addresses.get(id).stream())
            .filter(other -> !other.equals(pcc)).flatMap(other -> at(other).stream())
            .filter(lsp -> nodeOf(lsp).equals(node))).toList();
    }

    /** The node of its router: the one with the address that it calls from, or else the one where its path starts. */
    public Optional<String> nodeOf(Lsp lsp) {
        return ted.nodeAt(lsp.key().pcc()).or(() -> lsp.intent().map(LspIntent::head))
            .or(() -> lsp.lastLinks().filter(links -> !links.isEmpty()).map(links -> links.get(0).source()))
            .or(() -> lsp.source().flatMap(ted::nodeAt));
    }

    public void noteNode(Lsp lsp) {
        nodeOf(lsp).ifPresent(node -> addresses.put(node, lsp.key().pcc()));
    }

    /** The reported members of an association, or of a policy. */
    public Set<Lsp> group(Object key) {
        return Collections.unmodifiableSet(byGroup.get(key));
    }

    public Lsp add(HeldKey key, Optional<String> name, Absence.Kind kind, HeldPath held) {
        // The key's text is mostly the name, and is then kept once.
        return add(new Lsp.Facts(key, name.map(text -> text.equals(key.name()) ? key.name() : text),
            new Absence(kind, timers.now(), Optional.empty()), held, Terms.UNKNOWN), null);
    }

    /** The session is null for an LSP that none has reported. */
    public Lsp add(Lsp.Facts facts, PccSession session) {
        var lsp = new Lsp(facts);
        lsp.setPresence(facts.key(), facts.presence(), session);
        size++;
        file(lsp);
        index(lsp, List.of());
        return lsp;
    }

    /** Sets what a session says of the LSP, which moves it to that session's address. */
    public void report(Lsp lsp, PccSession session, Reported reported) {
        change(lsp, lsp.key().pcc().equals(session.address()) ? lsp.key()
            : new HeldKey(session.address(), lsp.key().name()), reported, session);
    }

    /** Sets what was worked out about an instance. It changes no index, and nothing needs another look. */
    public void annotate(Lsp lsp, LspInstance old, LspInstance changed) {
        lsp.setPresence(lsp.key(), lsp.reported().replacing(old, changed, timers.now()), lsp.session());
    }

    /** Notes that its router does not call the LSP down for being a standby. */
    public void noteHot(Lsp lsp) {
        var old = lsp.reported();
        lsp.setPresence(lsp.key(), new Reported(old.instances(), old.delegated(), old.srpId(), old.bindings(),
            old.refusal(), old.liveness().asHot(), old.terse()), lsp.session());
    }

    public void absent(Lsp lsp, Absence.Kind kind) {
        change(lsp, lsp.key(), new Absence(kind, timers.now(), lsp.lastReported()), lsp.session());
    }

    /** Files the LSP under a key that is free. Its record follows when it is next looked at. */
    public void rename(Lsp lsp, HeldKey key) {
        change(lsp, key, lsp.facts().presence(), lsp.session());
    }

    /** An LSP that had to stand back for one of the same name takes its place. */
    public void remove(Lsp lsp) {
        final var twin = find(lsp.key().twin(2));
        unnumber(lsp);
        unfile(lsp);
        size--;
        work.improved(lsp);
        twin.ifPresent(next -> rename(next, lsp.key()));
    }

    private void change(Lsp lsp, HeldKey key, Presence presence, PccSession session) {
        final var groups = groupsOf(lsp);
        boolean moves = !key.equals(lsp.key());
        if (moves || !(presence instanceof Reported reported) || reported.plspId() != lsp.plspId()) {
            unnumber(lsp);
        }
        if (moves) {
            unfile(lsp);
        }
        lsp.setPresence(key, presence, session);
        if (moves) {
            file(lsp);
        }
        index(lsp, groups);
    }

    private void file(Lsp lsp) {
        byName.computeIfAbsent(lsp.key().pcc(), pcc -> new LinkedHashMap<>()).put(lsp.key().name(), lsp);
    }

    private void unfile(Lsp lsp) {
        byName.get(lsp.key().pcc()).remove(lsp.key().name());
        if (byName.remove(lsp.key().pcc(), Map.of())) {
            byPlspId.remove(lsp.key().pcc());
            addresses.values().removeIf(lsp.key().pcc()::equals);
        }
        quota.release(lsp);
    }

    private void unnumber(Lsp lsp) {
        Optional.ofNullable(byPlspId.get(lsp.key().pcc())).ifPresent(ids -> ids.remove(lsp.plspId(), lsp));
    }

    private void index(Lsp lsp, List<Object> oldGroups) {
        if (lsp.isReported() || lsp.isAbsent(Absence.Kind.REMOVED) && lsp.plspId() != 0
                && lsp.session().address().equals(lsp.key().pcc()) && !lsp.session().isOver()
                && find(lsp.key().pcc(), lsp.plspId()).isEmpty()) {
            byPlspId.computeIfAbsent(lsp.key().pcc(), pcc -> new HashMap<>()).put(lsp.plspId(), lsp);
        }
        quota.weigh(lsp);
        work.add(lsp);
        var groups = groupsOf(lsp);
        for (Object group : oldGroups) {
            if (!groups.contains(group)) {
                byGroup.remove(group, lsp);
                byGroup.get(group).forEach(work::add);
            }
        }
        groups.forEach(group -> byGroup.put(group, lsp));
        if (lsp.isReported()) {
            // Whether one candidate path is a standby depends on the others.
            lsp.reported().policyKey(lsp.key()).ifPresent(policy -> byGroup.get(policy).forEach(work::add));
            // The other direction may have to be told this one's path.
            lsp.pairing().ifPresent(pair -> byGroup.get(pair.key()).forEach(work::add));
        }
    }

    private static List<Object> groupsOf(Lsp lsp) {
        var policy = lsp.isReported() ? lsp.reported().policyKey(lsp.key()) : Optional.empty();
        return policy.isEmpty() && lsp.groups().isEmpty() ? List.of()
            : Stream.concat(lsp.groups().stream().map(Association::key), policy.stream()).distinct().toList();
    }
}
