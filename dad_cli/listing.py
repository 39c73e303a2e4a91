"""DAD's printed report, with the headings and formats of appendix B."""

from dad_cli.model import Diaphragm, ForceRequest, GluedZone, StrainRequest
from dad_cli.result import Result
from legacy_io.printer import Printer

_RULE = f"/8X,'{'*' * 72}'"
_VALUES = "/(8X,5(E10.4,5X))"
_PER_FOOT = 12  # the original prints shear flow in lb/ft


def print_listing(out: Printer, result: Result) -> None:
    model = result.model
    _echo(out, model)
    out.write(_RULE)
    for forces in model.force_requests:
        _forces(out, result, forces)
    out.write(_RULE)
    out.write("/8X,'DEFLECTION'")
    out.write(_VALUES, result.deflection[1 : model.listed_stations + 1])
    out.write(_RULE)
    for strains in model.strain_requests:
        _strains(out, result, strains)


def _echo(out: Printer, model: Diaphragm) -> None:
    out.write(_RULE)
    out.write(
        "/8X,'LENGTH OF DIAPHRAGM : ',F8.2,' INCH',12X,'NUMBER OF LAYERS : ',I4",
        model.span,
        model.layer_count,
    )
    out.write("/8X,'LOAD PER INCH : ',E10.4", model.uniform_load)
    # The original's spelling.
    out.write(f"/8X,'PROPERTIES OF GUELINES'/8X,'{'-' * 22}'")
    out.write("/8X,'NO. OF GUELINE ',8X,'RIGIDITY OF GLUE',8X,'THICKNESS ',5X,' WIDTH'")
    out.write("/38X,'PSI',17X,'INCH',10X,'INCH'")
    for zone, count in zip(model.gluelines, model.zone_counts, strict=True):
        if isinstance(zone, GluedZone):
            glue = (zone.shear_modulus, zone.thickness, zone.width)
            out.write("/13X,I4,19X,E10.4,12X,E10.4,5X,E8.3", count, glue)
        else:
            out.write("/13X,I4,8X,'NAILED, STIFFNESS : ',E10.4,' PSI'", count, zone.stiffness)
    out.write(f"/8X,'PROPERTIES OF LAYERS'/8X,'{'-' * 20}'")
    out.write("/8X,'AREA',11X,'MOMENT OF INERTIA',5X,'Z=C1+C2',5X,'MODULUS OF ELASTICITY'")
    out.write("/8X,'SQ.IN',17X,'IN**4',11X,'INCH',15X,'PSI'")
    out.write("/(8X,E10.4,10X,E10.4,9X,E8.2,10X,E10.4)", *(s.properties for s in model.sections))
    if model.moments:
        out.write("/10X,'BENDING MOMENT'")
        out.write(_VALUES, model.moments)
    for point in model.point_loads:
        out.write("/8X,'POINT LOAD : ',E10.4,' AT ',F8.2,' INCH'", point.force, point.position)
    for strip in model.partial_loads:
        out.write(
            "/8X,'LOAD PER INCH : ',E10.4,' FROM ',F8.2,' TO ',F8.2,' INCH'",
            (strip.intensity, strip.start, strip.end),
        )


def _forces(out: Printer, result: Result, request: ForceRequest) -> None:
    model, stations = result.model, result.model.listed_stations
    for line in [request.glueline] if request.glueline else range(1, model.listed_gluelines + 1):
        force, flow = result.force[line - 1], _PER_FOOT * result.shear_flow[line - 1]
        if request.position is None:
            out.write(f"/8X,'LAYER NO.S',3X,2(I3,2X)/8X,'{'-' * 10}'", line, line + 1)
            out.write("/8X,'SHEAR FORCE BETWEEN THE ABOVE LAYERS'")
            out.write("/23X,4(E10.4,5X)/(8X,5(E10.4,5X))", force[1 : stations + 1])
            out.write("/8X,'SHEAR FLOW BETWEEN THE ABOVE LAYERS'")
            out.write(_VALUES, flow[: stations + 1] if model.symmetric_load else flow)
            out.write(_RULE)
        else:
            out.write(
                f"/8X,'LAYER NO.S : ',3X,2(I3,1X),5X,'SECTION AT : ',F6.2/8X,'{'-' * 10}'",
                (line, line + 1, request.position),
            )
            out.write(
                "/8X,'SHEAR FORCE : ',E10.4/8X,'SHEAR FLOW : ',E10.4",
                result.at(force, request.position),
                result.at(flow, request.position),
            )


def _strains(out: Printer, result: Result, request: StrainRequest) -> None:
    everywhere = result.position[1 : result.model.listed_stations + 1].tolist()
    for position in everywhere if request.position is None else [request.position]:
        top, bottom = (
            result.at(result.top_strain, position),
            result.at(result.bottom_strain, position),
        )
        if request.layer:
            out.write(
                "/8X,'RESULTANT STRAIN : POSITION',F6.1,2X,'INCHES',5X,'LAYER NO.',I5",
                (position, request.layer),
            )
            out.write(
                "/8X,'MAX STRAIN IN TOP FIBERS:',5X,E10.4"
                "//8X,'MAX STRAIN IN BOTTOM FIBERS:',2X,E10.4",
                top[request.layer - 1],
                bottom[request.layer - 1],
            )
            out.write(_RULE)
        else:
            out.write("/8X,'RESULTANT STRAIN: POSITION',F6.1,2X,'INCH'", position)
            out.write("/8X,'MAXIMUM STRAIN IN THE TOP FIBERS'")
            out.write(_VALUES, top)
            out.write("/8X,'MAXIMUM STRAIN IN THE BOTTOM FIBERS'")
            out.write(_VALUES, bottom)
