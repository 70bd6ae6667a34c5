/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Svec;
import org.circuitpce.api.route.Hop;

/**
 * One request of a PCReq (RFC 5440, section 6.4).
 *
 * @param currentHops the RRO of an LSP that is being reoptimised
 * @param currentBandwidth what that LSP holds, in bits per second
 * @param associations the groups that its LSP is to be in
 * @param sets the SVECs of its message that name it
 * @param namesObjective whether the reply is to say which objective function was applied
 */
public record PathRequest(RequestParameters parameters, int setupType, EndPoints ends, Optional<LspObject> lsp,
        Attributes attributes, List<Hop> currentHops, long currentBandwidth, Optional<PolicyColor> color,
        List<Association> associations, List<Svec> sets, boolean namesObjective) implements RequestReader.Item {
    public long id() {
        return parameters.requestId();
    }

    /** In the RP object a clear O bit asks for a strict path, the reverse of LSP-EXTENDED-FLAG. */
    public Flags flags() {
        return new Flags(!parameters.has(RequestParameters.LOOSE), attributes.recomputation());
    }
}
