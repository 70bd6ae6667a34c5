/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.List;
import org.circuitpce.api.extension.PcepExtension;

/** The extensions that are always installed. */
public final class BuiltInExtensions {
    public static final List<PcepExtension> ALL = List.of(new SessionObjects(), new PathObjects(), new RouteObjects(),
        new StatefulExtension(), new SetupTypeExtension(), new SegmentRoutingExtension(), new BindingExtension(),
        new CircuitStyleExtension(), new Srv6Extension(), new AssociationExtension(), new SrPolicyExtension(),
        new SrAlgorithmExtension(), new MultipathExtension(), new ObjectiveExtension(), new VendorExtension(),
        new ColorTlvDialect(), new CiscoDialect(), new JuniperDialect(), new FrrDialect());

    private BuiltInExtensions() {
    }
}
