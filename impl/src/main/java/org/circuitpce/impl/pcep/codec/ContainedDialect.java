/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.util.Contained;
import org.circuitpce.impl.util.LogBudget;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the failures of another bundle's dialect from the session and the engine. One that fails says nothing. */
record ContainedDialect(String name, Dialect dialect) implements Dialect {
    private static final Logger LOG = LoggerFactory.getLogger(ContainedDialect.class);
    private static final LogBudget LOG_BUDGET = new LogBudget();

    @Override
    public Fit fit(Open theirs) {
        return ask(() -> dialect.fit(theirs), Fit.NONE);
    }

    @Override
    public Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects) {
        return ask(() -> dialect.read(lspTlvs, objects), Optional.empty());
    }

    @Override
    public Wording create(CandidatePath path) {
        return ask(() -> dialect.create(path), Wording.NONE);
    }

    @Override
    public Wording update(CandidatePath path) {
        return ask(() -> dialect.update(path), Wording.NONE);
    }

    @Override
    public boolean owns(ObjectBody object) {
        return ask(() -> dialect.owns(object), false);
    }

    @Override
    public boolean isReported() {
        return ask(dialect::isReported, false);
    }

    @Override
    public boolean tellsCandidatePathsApart() {
        return ask(dialect::tellsCandidatePathsApart, false);
    }

    @Override
    public boolean needsSubjectLast() {
        return ask(dialect::needsSubjectLast, false);
    }

    @Override
    public boolean choosesBindingLabels() {
        return ask(dialect::choosesBindingLabels, true);
    }

    @Override
    public boolean needsVendorBinding() {
        return ask(dialect::needsVendorBinding, false);
    }

    @Override
    public int maxLabels() {
        return ask(dialect::maxLabels, Integer.MAX_VALUE);
    }

    private <T> T ask(Supplier<T> question, T otherwise) {
        var answer = new AtomicReference<>(otherwise);
        Contained.run(() -> answer.set(Objects.requireNonNull(question.get()))).filter(failure -> LOG_BUDGET.allows())
            .ifPresent(failure -> LOG.error("The dialect {} failed", name, failure));
        return answer.get();
    }
}
