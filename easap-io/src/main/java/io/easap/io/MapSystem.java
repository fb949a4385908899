package io.easap.io;

import java.util.List;
import java.util.Optional;

/**
 * A coordinate system as ENVI names it, for the EPSG codes in which satellite scenes are commonly delivered.
 *
 * @param projection the first field of {@code map info}
 * @param details its fields after the grid
 * @param text the well-known text, in ESRI's dialect
 */
record MapSystem(String projection, List<String> details, Optional<String> text) {
    private static final int USER_DEFINED = 32767;
    private static final int WGS_84_ELLIPSOID = 7030;

    /** The EPSG code of the projection UTM, less its zone: the north's, and 100 more in the south. */
    private static final int UTM = 16000;

    private static final String GRS_80 = "\"GRS_1980\",6378137.0,298.257222101";
    private static final Datum WGS_84 = new Datum(4326, "WGS-84", "WGS_1984", "\"WGS_1984\",6378137.0,298.257223563");
    private static final Datum NAD_83 = new Datum(4269, "North America 1983", "North_American_1983", GRS_80);
    private static final Datum NAD_27 =
            new Datum(4267, "North America 1927", "North_American_1927", "\"Clarke_1866\",6378206.4,294.9786982");
    private static final Datum SIRGAS = new Datum(4674, "SIRGAS 2000", "SIRGAS_2000", GRS_80);

    private static final List<Zones> ZONES = List.of(
            new Zones(WGS_84, 32600, 1, 60, true),
            new Zones(WGS_84, 32700, 1, 60, false),
            new Zones(NAD_83, 26900, 1, 23, true),
            new Zones(NAD_27, 26700, 1, 22, true),
            new Zones(new Datum(4258, "ETRS89", "ETRS_1989", GRS_80), 25800, 28, 38, true),
            new Zones(new Datum(4283, "Geocentric Datum of Australia 1994", "GDA_1994", GRS_80), 28300, 48, 58, false),
            new Zones(SIRGAS, 31954, 11, 22, true),
            new Zones(SIRGAS, 31960, 17, 25, false));

    private record Datum(int code, String name, String esriName, String spheroid) {
        String text() {
            return "GEOGCS[\"GCS_" + esriName + "\",DATUM[\"D_" + esriName + "\",SPHEROID[" + spheroid
                    + "]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";
        }
    }

    /** UTM zones on one datum, whose EPSG code is the base plus the zone. */
    private record Zones(Datum datum, int base, int first, int last, boolean north) {}

    static Optional<MapSystem> of(int code) {
        return ZONES.stream()
                .filter(zones -> code >= zones.base + zones.first && code <= zones.base + zones.last)
                .map(zones -> utm(zones.datum, code - zones.base, zones.north))
                .findFirst()
                .or(() -> datum(code)
                        .map(datum ->
                                new MapSystem("Geographic Lat/Lon", List.of(datum.name), Optional.of(datum.text()))));
    }

    /** Returns a UTM system that has no code of its own, from the codes of its parts. */
    static Optional<MapSystem> ofParts(int projection, int geographic, int ellipsoid) {
        int zone = projection % 100;
        boolean north = projection - zone == UTM;
        return datum(geographic)
                .or(() -> Optional.of(WGS_84).filter(datum -> ellipsoid == WGS_84_ELLIPSOID))
                .filter(datum -> (north || projection - zone == UTM + 100) && zone >= 1 && zone <= 60)
                .map(datum -> utm(datum, zone, north));
    }

    static MapSystem unknown(int code, Optional<String> text) {
        return new MapSystem(code > 0 && code != USER_DEFINED ? "EPSG:" + code : "Arbitrary", List.of(), text);
    }

    private static Optional<Datum> datum(int code) {
        return ZONES.stream()
                .map(Zones::datum)
                .filter(datum -> datum.code == code)
                .findFirst();
    }

    private static MapSystem utm(Datum datum, int zone, boolean north) {
        String text = "PROJCS[\"" + datum.esriName + "_UTM_Zone_" + zone + (north ? "N" : "S") + "\"," + datum.text()
                + ",PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000.0]"
                + ",PARAMETER[\"False_Northing\"," + (north ? 0 : 10_000_000) + ".0]"
                + ",PARAMETER[\"Central_Meridian\"," + (6 * zone - 183) + ".0]"
                + ",PARAMETER[\"Scale_Factor\",0.9996],PARAMETER[\"Latitude_Of_Origin\",0.0],UNIT[\"Meter\",1.0]]";
        return new MapSystem(
                "UTM", List.of(Integer.toString(zone), north ? "North" : "South", datum.name), Optional.of(text));
    }
}
