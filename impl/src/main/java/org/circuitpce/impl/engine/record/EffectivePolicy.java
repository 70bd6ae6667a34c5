/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.service.Violation;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Terms;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.util.Sharing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out the flags and constraints in force from the reports, the policies and the intents. */
public final class EffectivePolicy {
    private static final Logger LOG = LoggerFactory.getLogger(EffectivePolicy.class);
    private static final Sharing<Terms> TERMS = new Sharing<>(12);

    private static final Flags PERMANENT = new Flags(false, Optional.of(new PathRecomputation(true, false)));

    private final Map<PccSession, LspPolicy> warned = new WeakHashMap<>();
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final WorkQueue work;
    private final LspTable lsps;
    private final BindingTable bindings;
    /** What holds an LSP that has lost its owner. */
    private final Function<Lsp, Flags> ofOrphan;

    public EffectivePolicy(Supplier<EngineSettings> settings, Ted ted, WorkQueue work, LspTable lsps,
            BindingTable bindings, Function<Lsp, Flags> ofOrphan) {
        this.ofOrphan = ofOrphan;
        this.lsps = lsps;
        this.bindings = bindings;
        this.settings = settings;
        this.ted = ted;
        this.work = work;
    }

    /** An LSP that is neither reported nor owned keeps the terms that it last had, or those of its record. */
    public void derive(Lsp lsp) {
        var terms = lsp.isTransit() ? Terms.of(Flags.NONE, 0) : lsp.isReported() || lsp.isOwned() ? termsOf(lsp)
            : lsp.held().stored()
            .filter(stored -> lsp.lastReported().isEmpty()).map(stored -> Terms.of(stored.flags(), stored.bandwidth()))
            .orElse(lsp.terms());
        if (!terms.equals(lsp.terms())) {
            lsp.setTerms(TERMS.of(terms));
            work.reconsider(lsp);
        }
    }

    /**
     * The first policy that matches. One for an address holds for its node, also while that does not advertise it.
     *
     * @param head the node where the path starts, which stands in if no node is known to have the router's address
     */
    public Optional<LspPolicy> policyFor(InetAddress pcc, Supplier<Optional<String>> head, Optional<String> name,
            Optional<Long> color) {
        return policiesOf(pcc, head).filter(policy -> policy.matches(name, color)).findFirst();
    }

    private Stream<LspPolicy> policiesOf(InetAddress pcc, Supplier<Optional<String>> head) {
        return settings.get().policies().stream()
            .filter(policy -> policy.isFor(pcc, policy.node().flatMap(any -> ted.nodeLastAt(pcc).or(head))));
    }

    /** None holds an LSP that stands in for others. */
    private Optional<LspPolicy> policyOf(Lsp lsp) {
        return policyFor(lsp.key().pcc(), () -> lsps.nodeOf(lsp), lsp.name(), lsp.color())
            .filter(any -> !lsp.standsIn());
    }

    /**
     * What its router, a policy and its intent's flags say, leaving aside that it may keep its links for other reasons.
     */
    public Flags statedFlags(Lsp lsp) {
        return statedFlags(lsp, policyOf(lsp));
    }

    private Flags statedFlags(Lsp lsp, Optional<LspPolicy> policy) {
        return signalled(lsp).stricter(bindings.flagsOfUsers(lsp))
            .stricter(policy.map(LspPolicy::flags).orElse(Flags.NONE))
            .stricter(lsp.intent().map(LspIntent::flags)
                .orElseGet(() -> ofOrphan.apply(lsp).stricter(policy.isEmpty() ? inDoubt(lsp) : Flags.NONE)));
    }

    /** What its router says, or said before if it has come back without an LSPA. */
    static Flags signalled(Lsp lsp) {
        var flags = lsp.isReported() ? lsp.reported().flags() : Flags.NONE;
        return lsp.isReported() && lsp.reported().terse()
            ? flags.stricter(new Flags(false, lsp.held().stated().recomputation())) : flags;
    }

    /** One that has come back without any attributes keeps its bandwidth too. */
    private static long bandwidth(Lsp lsp) {
        var attributes = lsp.reported().intended().report().attributes();
        return lsp.held().stored().filter(stored -> lsp.reported().terse() && attributes.objects().isEmpty()
            && stored.recomputation().isPresent()).map(HeldRecord::bandwidth).orElseGet(attributes::bandwidth);
    }

    private Terms termsOf(Lsp lsp) {
        var intent = lsp.intent();
        var policy = policyOf(lsp);
        if (policy.isEmpty() && lsp.isLive() && lsp.color().isEmpty()) {
            warnOfColorPolicy(lsp);
        }
        var signalled = lsp.isReported() ? lsp.reported().flags() : Flags.NONE;
        var stated = statedFlags(lsp, policy);
        var flags = lsp.intent().filter(wish -> wish.keepsLinks(lsp.lastLinks())).isPresent()
            ? stated.stricter(PERMANENT) : stated;
        var session = lsp.isReported() ? Optional.of(lsp.session()) : lsp.owner().flatMap(owner -> owner.session(lsp));
        int setupType = intent.map(LspIntent::setupType)
            .orElseGet(() -> lsp.reported().intended().report().setupType());
        if (intent.isEmpty() && lsp.reported().intended().report().setupTypeGuessed()
                && lsp.terms() != Terms.UNKNOWN) {
            setupType = lsp.constraints().setupType();
        }
        var msd = session.isEmpty() ? Msd.UNSTATED
            : session.orElseThrow().negotiated().msd(setupType).havingReported(lsp.hops().size());
        var constraints = intent.isPresent() ? intent.orElseThrow().constraints(ted, lsp, msd)
            : lsp.reported().intended().report().attributes().constraints(setupType).bandwidth(bandwidth(lsp))
            .strict(flags.strict()).msd(msd).lasting(flags.held()).algorithm(Hops.algorithm(lsp.hops()))
                .ipv6(lsp.destination().orElse(lsp.key().pcc()) instanceof Inet6Address).build();
        return new Terms(flags, policy.map(LspPolicy::name), constraints, session.filter(any -> lsp.isReported())
            .flatMap(found -> lacking(found.negotiated(), signalled, constraints.setupType())));
    }

    /** Only the topology tells whether a policy for another address is this router's. Until then its record binds. */
    private Flags inDoubt(Lsp lsp) {
        return lsp.held().stored().filter(any -> !ted.covers(lsp.key().pcc()) && settings.get().policies().stream()
                .anyMatch(policy -> policy.matches(lsp.name(), lsp.color())))
            .map(stored -> new Flags(false, stored.flags().recomputation())).orElse(Flags.NONE);
    }

    /** A policy for a colour holds nothing at a router that reports no colours. */
    private void warnOfColorPolicy(Lsp lsp) {
        var session = lsp.session();
        policiesOf(session.address(), () -> lsps.nodeOf(lsp)).filter(policy -> policy.color().isPresent()
            && policy.matches(lsp.name(), policy.color()))
            .findFirst().filter(policy -> !session.negotiated().dialects().areReported()
                && !policy.equals(warned.put(session, policy)) && session.mayLog()).ifPresent(policy ->
                    LOG.warn("{} reports no colours, so the lsp-policy {} holds none of its LSPs; match them by name",
                        session, Bytes.utf8(policy.name()).toText()));
    }

    private static Optional<Fault> lacking(Negotiated negotiated, Flags signalled, int setupType) {
        return signalled.lacking(negotiated).or(() -> negotiated.bothSetUp(setupType) ? Optional.empty()
                : Optional.of("the router's Open does not offer setup type " + setupType))
            .map(why -> new Fault(Violation.Reason.CAPABILITY_NOT_NEGOTIATED, why));
    }
}
