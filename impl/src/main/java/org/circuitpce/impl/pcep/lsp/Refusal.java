/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.Optional;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ObjectBody;

/**
 * A report or request that cannot be taken.
 *
 * @param subject the SRP or RP that the PCErr names
 * @param plspId the LSP that a report was about, or 0 if that cannot be told
 * @param fatal whether an RFC says that the session must end
 */
public record Refusal(PcepError error, String reason, Optional<ObjectBody> subject, int plspId, boolean fatal)
        implements ReportReader.Item, RequestReader.Item {
    public PcepMessage message() {
        return PcepMessage.error(error, subject.stream().toArray(ObjectBody[]::new));
    }
}
