package org.shockuq.store;

import java.util.Locale;
import org.shockuq.casefile.Method;

/** The CSV files in a method's folder, and their columns. */
public enum ResultFile {
    STATISTICS("time,variable,x,mean,variance,skewness,kurtosis,q05,q50,q95,mean_stderr"),
    QUANTILES("time,variable,x,probability,value"),
    EXCEEDANCE("time,variable,x,threshold,probability"),
    DENSITY("time,variable,x,from,to,probability,density"),
    LOCAL_ERROR("reference,time,variable,x,l1_error"),
    REALISATIONS("sample,time,variable,x,value"),
    SHOCKS("time,shock,probability,quantity,mean,deviation,q05,q50,q95"),
    SHOCK_SAMPLES("sample,time,shock,position,strength"),
    SOBOL("time,variable,x,input,first_order,total"),
    MODES("time,variable,x,mode,value"),
    MODE_VARIANCE("time,mode,variance,fronts_followed");

    private final String header;

    ResultFile(String header) {
        this.header = header;
    }

    public String header() {
        return header;
    }

    public String path(Method method) {
        return method.label() + "/" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".csv";
    }
}
