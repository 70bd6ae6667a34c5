/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Streams;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.Gate;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.ledger.Ledger;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Bandwidths;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Addresses;

/**
 * One LSP for as long as anything is known of it: while a router reports it, a path is held for it, or an owner
 * wants it. It outlasts sessions, PLSP-IDs and its router's change of address.
 */
public final class Lsp implements Ledger.Booker {
    /** Setup and holding priorities run from 0 to 7. */
    public static final int PRIORITIES = 8;
    /** The same in every run, whatever the order in which routers reported. */
    public static final Comparator<Lsp> ORDER = Comparator.<Lsp, byte[]>comparing(lsp -> lsp.key().pcc().getAddress(),
        Arrays::compareUnsigned).thenComparingInt(Lsp::plspId).thenComparing(lsp -> lsp.key().name());

    private final InFlight inFlight = new InFlight();
    private final Retry retry = new Retry();
    private Facts facts;
    /** The one that last reported it, if any has. */
    private PccSession session;
    private Optional<LspIntent> intent = Optional.empty();
    private Verdict verdict = Verdict.SOUND;
    /** Null for none, which saves an object for each LSP without flags. */
    private Share share;
    private List<Decision> history = List.of();
    private List<LspState> shown = List.of();
    private int weight;

    Lsp(Facts facts) {
        this.facts = facts;
    }

    // Each fact has one writer, which ArchitectureTest names.

    void setPresence(HeldKey key, Presence presence, PccSession reporter) {
        facts = new Facts(key, facts.name, presence, facts.held, facts.terms);
        session = reporter;
    }

    public void setHeld(HeldPath held) {
        facts = new Facts(facts.key, facts.name, facts.presence, held, facts.terms);
    }

    public void setTerms(Terms terms) {
        facts = new Facts(facts.key, facts.name, facts.presence, facts.held, terms);
    }

    public void setIntent(Optional<LspIntent> newIntent) {
        intent = newIntent;
    }

    public void setVerdict(Verdict newVerdict) {
        verdict = newVerdict;
    }

    public void setShare(Optional<Share> newShare) {
        share = newShare.orElse(null);
    }

    void setHistory(List<Decision> decisions) {
        history = decisions;
    }

    public void setShown(List<LspState> states) {
        shown = states;
    }

    void setWeight(int bytes) {
        weight = bytes;
    }

    public Facts facts() {
        return facts;
    }

    @Override
    public boolean isOneFlow() {
        return true;
    }

    public HeldKey key() {
        return facts.key;
    }

    public Optional<String> name() {
        return facts.name;
    }

    public HeldPath held() {
        return facts.held;
    }

    public Terms terms() {
        return facts.terms;
    }

    public InFlight inFlight() {
        return inFlight;
    }

    public Retry retry() {
        return retry;
    }

    /** Whether a request could be made unasked. */
    public boolean isIdle() {
        return inFlight.hasRoom() && !retry.isWaiting();
    }

    public Optional<LspIntent> intent() {
        return intent;
    }

    public Verdict verdict() {
        return verdict;
    }

    public Optional<Share> share() {
        return Optional.ofNullable(share);
    }

    public List<Decision> history() {
        return history;
    }

    public List<LspState> shown() {
        return shown;
    }

    int weight() {
        return weight;
    }

    public boolean isReported() {
        return facts.presence instanceof Reported;
    }

    /** Only while it is reported. */
    public Reported reported() {
        return (Reported) facts.presence;
    }

    public Optional<Absence> absence() {
        return facts.presence instanceof Absence absence ? Optional.of(absence) : Optional.empty();
    }

    public boolean isAbsent(Absence.Kind kind) {
        return facts.presence instanceof Absence absence && absence.kind() == kind;
    }

    public Optional<Reported> lastReported() {
        return facts.presence instanceof Absence absence ? absence.last() : Optional.of(reported());
    }

    /** Only once it has been reported. */
    public PccSession session() {
        return session;
    }

    public boolean wasReportedIn(PccSession other) {
        return session == other;
    }

    /** Whether a session that is still up reports it. */
    public boolean isLive() {
        return isReported() && !session.isOver();
    }

    /** The one that it last had, or 0. */
    public int plspId() {
        return lastReported().map(Reported::plspId).orElse(0);
    }

    public Flags flags() {
        return facts.terms.flags();
    }

    public Constraints constraints() {
        return facts.terms.constraints();
    }

    public boolean isTornDown() {
        return facts.held.tornDown();
    }

    /** Whether its router reports it as administratively down. */
    public boolean isShutDown() {
        return isReported() && !reported().current().report().lsp().has(LspObject.ADMIN_UP);
    }

    public boolean hasPath() {
        return isReported() && reported().current().hasPath();
    }

    public List<Hop> hops() {
        return hasPath() ? reported().current().hops() : List.of();
    }

    public List<LinkRef> links() {
        return hasPath() ? reported().current().links() : List.of();
    }

    /** The links that it has or last had: absent if it never had a path, empty if they are unknown. */
    public Optional<List<LinkRef>> lastLinks() {
        return hasPath() ? Optional.of(links()) : facts.held.placement().map(Placement::links);
    }

    /** Those of the update under way, or else the last. */
    public List<LinkRef> intendedLinks() {
        return inFlight.pending().map(request -> request.update().links()).filter(links -> !links.isEmpty())
            .or(this::lastLinks).orElse(List.of());
    }

    /** Where it is meant to be, and where a late answer may yet put it. */
    public Stream<List<LinkRef>> possibleLinks() {
        return Streams.concat(Stream.of(intendedLinks()),
            inFlight.doubts().stream().map(request -> request.update().links()),
            held().stored().stream().filter(any -> !isLive()).flatMap(stored -> stored.otherLinks().stream()));
    }

    /** Others go on keeping off a held path while its router is away, since that may still forward. */
    public List<Association> groups() {
        return isReported() ? reported().intended().groups() : held().stated().groups().stream().filter(group ->
            isAbsent(Absence.Kind.AWAITED) || isAbsent(Absence.Kind.AWAY) && group.type() == Association.DISJOINT)
                .toList();
    }

    public Optional<Association> group(int type) {
        return isReported() ? reported().intended().group(type)
            : groups().stream().filter(each -> each.type() == type).findFirst();
    }

    public Optional<InetAddress> source() {
        return lastReported().flatMap(last -> last.intended().report().source());
    }

    /** Without LSP-IDENTIFIERS it is the policy's endpoint (RFC 9862, section 4.4). */
    public Optional<InetAddress> destination() {
        return lastReported().flatMap(last -> last.intended().report().destination())
            .or(() -> srPolicy().map(SrPolicyId::endpoint).filter(address -> !address.isAnyLocalAddress()));
    }

    public Optional<SrPolicyId> srPolicy() {
        return group(Association.SR_POLICY).flatMap(SrPolicyId::of);
    }

    /** A colour that a refused association tries to change stays what it was. */
    public Optional<Long> color() {
        return intent.map(LspIntent::color).or(() -> srPolicy().map(SrPolicyId::color))
            .or(() -> lastReported().map(last -> last.color().map(PolicyColor::color))
            .orElseGet(held().stated()::color));
    }

    /** The association that pairs it with the other direction. */
    public Optional<Association> pairing() {
        return groups().stream().filter(Association::isBidirectional).findFirst();
    }

    /** Whether its traffic also takes other segment lists than the one that has its hops. */
    public boolean isMultipath() {
        return hasPath() && !reported().current().furtherLinks().isEmpty();
    }

    /** Asks the gate. One list in the place of several is a change of links, whichever links it has. */
    public boolean mayTake(PathUpdate update) {
        return isMultipath() && !update.trigger().keepsHops() && !update.links().isEmpty()
            ? mayChange(update.trigger(), true) : update.passes(flags(), lastLinks());
    }

    public Optional<LspOwner> owner() {
        return intent.map(LspIntent::owner);
    }

    public boolean isOwned() {
        return intent.isPresent();
    }

    public boolean standsIn() {
        return intent.filter(LspIntent::standsIn).isPresent();
    }

    /**
     * Whether it is a transit policy, known or not. Those are neither judged nor shown; the paths that use them are.
     */
    public boolean isTransit() {
        return TransitRecord.colorIn(key().name()).isPresent() && (isOwned() || lastReported()
            .filter(last -> last.newest().report().lsp().has(LspObject.CREATED_BY_PCE)).isPresent());
    }

    public List<Lsp> sharers() {
        return intent.isEmpty() ? List.of() : intent.orElseThrow().owner().sharers(this);
    }

    public boolean mustStay() {
        return owner().filter(owner -> owner.mustStay(this)).isPresent();
    }

    /** Whether it has links, at its router or as its owner wants them. */
    public boolean isPlaced() {
        return isReported() || isWanted() && (lastLinks().isPresent() || isTransit());
    }

    /** The bandwidth that its router was last known to have for an owned LSP; 0 for any other. */
    public long takenBandwidth() {
        return intent.isEmpty() ? 0 : inFlight.signalled().map(LspIntent::bandwidth)
            .or(() -> lastReported().map(last -> last.current().report().attributes())
                .filter(reported -> reported.all(Bandwidth.class).findAny().isPresent()).map(Attributes::bandwidth))
            .or(() -> held().stored().map(HeldRecord::bandwidth)).orElseGet(intent.orElseThrow()::bandwidth);
    }

    /** Whether its owner wants more bandwidth than its router has yet taken. */
    public boolean isGrowing() {
        return intent.filter(wish -> isReported() && takenBandwidth() < wish.bandwidth()
            && Bandwidths.object(takenBandwidth()).bytesPerSecond() < Bandwidths.object(wish.bandwidth())
            .bytesPerSecond()).isPresent();
    }

    /** Whether its router is known to have what its owner wants. */
    public boolean isAsIntended() {
        return intent.flatMap(wish -> inFlight.signalled().filter(wish::isSignalledAs)).isPresent();
    }

    public boolean owesResignalling() {
        return isOwned() && hasPath() && isControlled() && !isAsIntended();
    }

    public boolean isWanted() {
        return intent.filter(LspIntent::isWanted).isPresent();
    }

    public boolean isDelegated() {
        return isReported() && reported().delegated();
    }

    /** Whether its path is the PCE's business, flags apart. One that this run has not seen is taken to be. */
    public boolean isControlled() {
        if (isTornDown() || isOwned() && (!isWanted() || intent.orElseThrow().isToBeTornDown())) {
            return false;
        }
        return isReported() ? isDelegated() : intent.map(LspIntent::isEstablished)
            .orElseGet(() -> lastReported().map(Reported::delegated).orElse(true));
    }

    /** Whether the PCE could give it a path now, unasked. */
    public boolean isReady() {
        return isIdle() && (isReported() ? !session.isPeerOverloaded() && isControlled()
            && obstacle().isEmpty() : owner().flatMap(owner -> owner.session(this)).isPresent());
    }

    public boolean isOptimisable() {
        return !flags().held() && isDelegated();
    }

    /** False for a path in another algorithm, or one whose links were never known. */
    public boolean isUnderstood() {
        return constraints().algorithm() == 0 && !hasUnknownLinks();
    }

    /** Whether a segment list of its path was never resolved. */
    public boolean hasUnknownLinks() {
        return hasPath() && (links().isEmpty() || reported().current().furtherLinks().contains(List.<LinkRef>of()));
    }

    /** Asks the gate about a path that is yet to be found. */
    public boolean mayChange(Trigger trigger, boolean linksChange) {
        return Gate.allows(flags(), trigger, linksChange, hasUnknownLinks() ? Optional.of(List.of()) : lastLinks());
    }

    /** 0 if it cannot be moved, 1 if only for a repair, 2 if freely. */
    public int mobility() {
        return flags().pinned() || !isUnderstood() || !isControlled() ? 0 : flags().held() ? 1 : 2;
    }

    /** One of its two priorities, which is the lowest if its router names none. */
    public int priority(ToIntFunction<Lspa> which) {
        return lastReported().flatMap(last -> last.intended().report().attributes().lspa())
            .map(lspa -> Math.min(which.applyAsInt(lspa), PRIORITIES - 1)).orElse(PRIORITIES - 1);
    }

    /** Why no update may be sent now, whoever asks. */
    public Optional<PceException> obstacle() {
        if (!isLive() || !session.hasReached(PccSession.Stage.FINISHED)) {
            return obstacle(PceException.Failure.ROUTER_UNAVAILABLE, isLive() ? "its router has not finished its sync"
                : isReported() ? "its router has no session" : "no router reports it");
        }
        if (!isDelegated() || inFlight.mayHaveBeenReturned()) {
            return obstacle(PceException.Failure.NOT_DELEGATED, "it is not delegated to this PCE");
        }
        return terms().notNegotiated()
            .flatMap(fault -> obstacle(PceException.Failure.CAPABILITY_NOT_NEGOTIATED, fault.detail()))
            .or(() -> reported().refusal().map(Reported.Refused::why)
                .flatMap(why -> obstacle(PceException.Failure.ROUTER_UNAVAILABLE, why)));
    }

    private Optional<PceException> obstacle(PceException.Failure failure, String why) {
        return Optional.of(new PceException(failure, this + " cannot be updated: " + why));
    }

    public Optional<String> lastFailure() {
        return (isReported() ? reported().refusal().map(Reported.Refused::why) : Optional.<String>empty())
            .or(retry::failure);
    }

    public PceEvent.Subject subject() {
        return new PceEvent.Subject(key().pcc(), isReported()
            ? Optional.of(new LspInstanceId(key().pcc(), plspId(), reported().current().lspId())) : Optional.empty(),
            name());
    }

    @Override
    public String toString() {
        return "LSP " + name().map(text -> isReported() ? text + " (" + plspId() + ")" : text)
            .orElse(Integer.toString(plspId())) + " of " + Addresses.text(key().pcc());
    }

    /** What it has booked beyond what its record would book after a crash, and under whose address. */
    public record Share(InetAddress pcc, Ledger.Booking booking) {
    }

    /** All that an LSP's fate follows from, as one value, which what-if copies. */
    public record Facts(HeldKey key, Optional<String> name, Presence presence, HeldPath held, Terms terms) {
    }
}
