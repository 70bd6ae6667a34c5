/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.Tlvs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The dialects of one session.
 *
 * @param understood all that are installed, in the order in which they are read
 * @param spoken those that are written
 * @param blind whether nothing says that the router understands them
 * @param subjectLast whether the RP or SRP of a PCErr or PCNtf is moved to its end
 * @param maxLabels the most that the router keeps of a path
 */
public record Dialects(List<Dialect> understood, List<Dialect> spoken, boolean blind, boolean subjectLast,
        boolean reversePath, int maxLabels) {
    private static final Logger LOG = LoggerFactory.getLogger(Dialects.class);

    public Dialects {
        understood = List.copyOf(understood);
        spoken = List.copyOf(spoken);
    }

    static Dialects choose(List<Dialect> installed, Open theirs, DialectSetting setting) {
        var guessed = installed.stream().filter(dialect -> dialect.fit(theirs) != Dialect.Fit.NONE)
            .max(Comparator.comparing(dialect -> dialect.fit(theirs))).stream().toList();
        var named = installed.stream().filter(dialect -> setting.names().contains(dialect.name())).toList();
        boolean configured = !named.isEmpty() || setting.names().contains(DialectSetting.NONE);
        if (!configured && !setting.names().isEmpty()) {
            LOG.warn("No bundle has registered the dialects {}; the router's Open decides", setting.names());
        }
        // A wrong order can cost FRR its session, so what the Open suggests counts whatever is configured.
        return new Dialects(installed, configured ? named : guessed,
            configured ? named.isEmpty() : guessed.stream().allMatch(each -> each.fit(theirs) == Dialect.Fit.HARMLESS),
            Stream.concat(guessed.stream(), named.stream()).anyMatch(Dialect::needsSubjectLast), setting.reversePath(),
            (named.isEmpty() ? guessed : named).stream().mapToInt(Dialect::maxLabels).min().orElse(Integer.MAX_VALUE));
    }

    public List<String> names() {
        return spoken.stream().map(Dialect::name).toList();
    }

    public Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects) {
        for (Dialect dialect : understood) {
            var found = dialect.read(lspTlvs, objects);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Whether the object does no more than state a colour. */
    public boolean own(ObjectBody object) {
        return understood.stream().anyMatch(dialect -> dialect.owns(object));
    }

    public Dialect.Wording create(CandidatePath path) {
        return spoken.stream().map(dialect -> dialect.create(path)).reduce(Dialect.Wording.NONE, Dialect.Wording::and);
    }

    public Dialect.Wording update(CandidatePath path) {
        return spoken.stream().map(dialect -> dialect.update(path)).reduce(Dialect.Wording.NONE, Dialect.Wording::and);
    }

    /** Whether the router can be expected to report the colours of its LSPs. */
    public boolean areReported() {
        return !blind && spoken.stream().allMatch(Dialect::isReported);
    }

    public boolean tellCandidatePathsApart() {
        return spoken.stream().allMatch(Dialect::tellsCandidatePathsApart);
    }

    public boolean chooseBindingLabels() {
        return spoken.stream().allMatch(Dialect::choosesBindingLabels);
    }

    public boolean needVendorBinding() {
        return spoken.stream().anyMatch(Dialect::needsVendorBinding);
    }

    /** The message in the order that the router can read. */
    PcepMessage arrange(PcepMessage message) {
        if (!subjectLast || message.type() != MessageType.ERROR && message.type() != MessageType.NOTIFICATION) {
            return message;
        }
        return new PcepMessage(message.type(), message.objects().stream().sorted(Comparator.comparing(
            object -> object.body() instanceof RequestParameters || object.body() instanceof Srp)).toList());
    }
}
