/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.session.Negotiated;

/** An LSP in a simulated router. It keeps its path when the session is lost. */
final class SimulatedLsp {
    /** RFC 8231, section 7.3.3. */
    private static final LspErrorCode SIGNALLING_ERROR = new LspErrorCode(8);

    private final ReportWriter writer;
    private final boolean createdByPce;
    private Instance current;
    private int lastLspId = 1;
    private boolean delegated = true;
    /** The state that path selection has given its present path, if any has. */
    private OptionalInt selected = OptionalInt.empty();
    private Optional<Integer> label = Optional.empty();

    SimulatedLsp(ReportWriter writer, boolean createdByPce, LspTerms terms) {
        this.writer = writer;
        this.createdByPce = createdByPce;
        current = new Instance(lastLspId, List.of(), terms);
    }

    /** What a reboot leaves of it. */
    SimulatedLsp configuredAs(int newPlspId) {
        return new SimulatedLsp(writer.withPlspId(newPlspId), createdByPce, current.terms());
    }

    int plspId() {
        return writer.plspId();
    }

    EndPoints ends() {
        return writer.ends();
    }

    PcepMessage request() {
        return writer.request(current.terms());
    }

    Bytes name() {
        return writer.name();
    }

    /** The instance that carries its traffic. */
    Instance current() {
        return current;
    }

    void carry(Instance instance) {
        current = instance;
        selected = OptionalInt.empty();
    }

    /** Tells whether that is another state than it has reported. */
    boolean select(int state) {
        boolean news = state != state();
        selected = OptionalInt.of(state);
        return news;
    }

    private int state() {
        return selected.orElse(current.state());
    }

    boolean isCreatedByPce() {
        return createdByPce;
    }

    void delegate(boolean value) {
        delegated = value;
    }

    Optional<Integer> label() {
        return label;
    }

    void bind(int bindingLabel) {
        label = Optional.of(bindingLabel);
    }

    /** FRR drops the further hops without a word. */
    List<Hop> kept(List<Hop> hops) {
        return hops.stream().limit(writer.vendor().hopsKept()).toList();
    }

    /** Why the router cannot take the path of a request. */
    Optional<PcepError> objection(Request request, int msd) {
        if (!delegated) {
            return Optional.of(PcepError.NOT_DELEGATED);
        }
        var hops = request.hops().map(this::kept).orElse(null);
        if (hops == null) {
            return Optional.of(PcepError.ERO_MISSING);
        }
        int setupType = writer.setupType();
        if (setupType != SetupType.RSVP_TE && hops.size() > msd) {
            return Optional.of(setupType == SetupType.SRV6 ? PcepError.TOO_MANY_SRV6_SIDS : PcepError.TOO_MANY_SIDS);
        }
        return current.terms().forced() && !current.hops().isEmpty() && !hops.isEmpty()
            && !Hops.same(hops, current.hops()) ? Optional.of(PcepError.PATH_MODIFICATION_BLOCKED) : Optional.empty();
    }

    /** What a request would make of it, under the present LSP-ID. */
    Instance asked(Request request) {
        return new Instance(current.lspId(), kept(request.hops().orElseThrow()),
            createdByPce ? LspTerms.told(request, current.terms().policy()) : current.terms());
    }

    Instance underNewLspId(Instance instance) {
        var renumbered = instance.renumbered(lastLspId);
        lastLspId = renumbered.lspId();
        return renumbered;
    }

    PcepMessage report(long srpId, int moreFlags, Negotiated session) {
        var report = write(current, srpId, moreFlags | state() << LspObject.STATE_SHIFT, List.of(), session);
        current = new Instance(current.lspId(), current.hops(), current.terms().afterReport());
        return report;
    }

    PcepMessage reportOf(Instance instance, long srpId, int state, Negotiated session) {
        return write(instance, srpId, state << LspObject.STATE_SHIFT, List.of(), session);
    }

    PcepMessage deletion() {
        return writer.deletion();
    }

    PcepMessage removalOf(Instance instance, boolean failed, Negotiated session) {
        return write(instance, 0, LspObject.REMOVE, failed ? List.of(SIGNALLING_ERROR) : List.of(), session);
    }

    private PcepMessage write(Instance instance, long srpId, int moreFlags, List<Tlv> moreTlvs, Negotiated session) {
        return writer.report(instance, srpId, moreFlags | LspObject.ADMIN_UP | (delegated ? LspObject.DELEGATE : 0)
            | (createdByPce ? LspObject.CREATED_BY_PCE : 0), Stream.concat(moreTlvs.stream(),
            label.stream().map(own -> BindingLabels.tlv(writer.vendor(), own))).toList(), session);
    }
}
